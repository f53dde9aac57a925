import { Inflate, ZipPassThrough } from 'fflate';
import { MAX_FILE_BYTES } from '../../limits.ts';
import { lentInflater } from './inflater.ts';
import { refuse, refuseLimit, Refusal } from './refusal.ts';

export interface ZipMember {
  /** With forward slashes. */
  name: string;
  /** Unpacked, as the archive declares it. */
  size: number;
  /** What is only counted need not be checked against its checksum. */
  unpack(options?: { unchecked: boolean }): Uint8Array;
}

interface Entry {
  name: string;
  encrypted: boolean;
  deflated: boolean;
  checksum: number;
  packedSize: number;
  size: number;
  offset: number;
}

const [DIRECTORY_ENTRY, DIRECTORY_END, ZIP64_END] = [0x02014b50, 0x06054b50, 0x06064b50];
const IN_ZIP64 = 0xffffffff;
/** Deflate packs at most about 1,000 to 1, so one step unpacks to at most 1 MB. */
const STEP_BYTES = 1 << 10;

export function refuseDamaged(): never {
  refuse('DAMAGED_FILE', 'the file is damaged or was cut short. Export or copy it again.');
}

/** A library's complaint about the bytes, or a read past their end, means one thing to the user. */
export function orDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return refuseDamaged();
  }
}

/** The central directory, as PKWARE's APPNOTE.TXT lays it out. fflate's own reader cannot stop at a size. */
function listEntries(bytes: Uint8Array, view: DataView): Entry[] {
  const [short, word] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const long = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (word(end) !== DIRECTORY_END) if (bytes.length - --end > 1 << 17) refuseDamaged();
  let at = word(end + 16);
  if (at === IN_ZIP64 && word(long(end - 12)) === ZIP64_END) at = long(long(end - 12) + 48);

  return Array.from({ length: short(end + 10) }, () => {
    if (word(at) !== DIRECTORY_ENTRY) refuseDamaged();
    const extraStart = at + 46 + short(at + 28);
    const extraEnd = extraStart + short(at + 30);
    let zip64 = extraStart;
    while (zip64 < extraEnd && short(zip64) !== 1) zip64 += 4 + short(zip64 + 2);
    const [size, packedSize, offset] = [24, 20, 42].map((field) =>
      word(at + field) === IN_ZIP64 && zip64 < extraEnd ? long((zip64 += 8) - 4) : word(at + field),
    );
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extraStart)).replaceAll('\\', '/');
    const entry = { name, encrypted: short(at + 8) % 2 === 1, deflated: short(at + 10) !== 0, checksum: word(at + 16) };
    at = extraEnd + short(at + 32);
    return { ...entry, size, packedSize, offset };
  });
}

function inflateInSteps(packed: Uint8Array, size: number): Uint8Array | null {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    if (filled + chunk.length <= size) bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length && filled <= size; at += STEP_BYTES) {
    inflater.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  }
  return filled > size ? null : bytes.subarray(0, filled);
}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  const cause = `the file unpacks to more than it declares, so it may pass the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. It is damaged.`;
  return (lentInflater() ?? inflateInSteps)(packed, size) ?? refuse('DAMAGED_FILE', cause);
}

function checksumOf(bytes: Uint8Array): number {
  const stream = new ZipPassThrough('');
  stream.ondata = () => undefined;
  stream.push(bytes, true);
  return stream.crc >>> 0;
}

/** Refuses an archive past the limit before unpacking any of it, and a member that is not what the archive declares. */
export function openZip(bytes: Uint8Array): ZipMember[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const entries = orDamaged(() => listEntries(bytes, view));
  const total = entries.reduce((sum, { size, packedSize }) => sum + Math.max(size, packedSize), 0);
  if (total > MAX_FILE_BYTES) refuseLimit('FILE_TOO_LARGE');
  if (entries.some(({ encrypted }) => encrypted)) {
    refuse(
      'UNREADABLE_FILE',
      "the file is locked, as an instrument's own run file is. Export its results as CSV or xlsx.",
    );
  }
  const unpack = ({ offset, packedSize, size, deflated, checksum }: Entry, unchecked: boolean): Uint8Array => {
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const packed = bytes.subarray(start, start + packedSize);
    const unpacked = deflated ? inflate(packed, size) : packed;
    return unchecked || checksumOf(unpacked) === checksum ? unpacked : refuseDamaged();
  };
  return entries.map((entry) => ({
    name: entry.name,
    size: entry.size,
    unpack: (options) => orDamaged(() => unpack(entry, options?.unchecked ?? false)),
  }));
}
