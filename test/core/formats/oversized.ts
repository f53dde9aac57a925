import { strToU8, Zip, ZipDeflate } from 'fflate';

/** An archive whose one member is `piece`, `count` times over, between `start` and `end`. */
export function repeatedZip(
  names: string[],
  start: string,
  piece: (index: number) => string,
  count: number,
  end: string,
) {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const name of names) {
    const member = new ZipDeflate(name, { level: 1 });
    zip.add(member);
    member.push(strToU8(start));
    for (let index = 0; index < count && name === names[0]; index++) member.push(strToU8(piece(index)));
    member.push(strToU8(end), true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

/** The same archive, with a directory that gives its first member another size. */
export function declaringSize(zip: Uint8Array, size: number) {
  const copy = Buffer.from(zip);
  copy.writeUInt32LE(size, copy.readUInt32LE(copy.length - 6) + 24);
  return copy;
}
