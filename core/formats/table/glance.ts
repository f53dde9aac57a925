/** Opens a text file without decoding it, which is enough to find its layout and count its rows. */
import { charactersFrom, LAST_ASCII, type Characters } from './characters.ts';
import { hasHeading, MOST_HEADINGS } from './headings.ts';
import { refuse } from './refusal.ts';
import type { Sheet } from './rows.ts';
import { declaredSeparator, sheetOfCharacters, splitSingleColumn } from './separator.ts';
import { looksWestern, markupOf, refuseBinary, wideEncoding } from './signs.ts';

const START_BYTES = 2 ** 18;
const BYTE_ORDER_MARK = '\uFEFF';
/** A glance blocks its caller, so it is given up after about a second's worth of cells that had to be decoded. */
const MOST_DECODED_BYTES = 2 ** 27;
const BYTES_PER_CELL = 64;

function isUtf8(start: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** Specimens that are headed in ASCII are found alike in every code page. A bar could be half of an Asian character. */
function isHeadedInAscii(text: string): boolean {
  const cells = (/^[^|\r\n]+(?=[\r\n])/.exec(text)?.[0] ?? '').split(/[\t,;]/, MOST_HEADINGS);
  return hasHeading(
    cells.filter((cell) => /^[ -~]+$/.test(cell)),
    'specimen',
  );
}

/** Null where only the whole of `decodeText` can tell. */
function plainEncoding(start: Uint8Array, chosen: string | undefined): string | null {
  const wide = wideEncoding(start);
  if (wide) return wide.startsWith('utf-16') ? wide : null;
  if (isUtf8(start)) return 'utf-8';
  const western = 'windows-1252';
  const text = new TextDecoder(western).decode(start);
  return isHeadedInAscii(text) || (chosen ? chosen === western : looksWestern(text)) ? western : null;
}

/** UTF-16 as one code for each unit: 255 for all that do not fit. */
function narrowed(bytes: Uint8Array, lowFirst: boolean): Uint8Array {
  const codes = new Uint8ClampedArray(bytes.length >> 1);
  if (lowFirst && bytes.byteOffset % 2 === 0) codes.set(new Uint16Array(bytes.buffer, bytes.byteOffset, codes.length));
  else {
    const units = new DataView(bytes.buffer, bytes.byteOffset);
    for (let at = 0; at < codes.length; at++) codes[at] = units.getUint16(2 * at, lowFirst);
  }
  return new Uint8Array(codes.buffer);
}

function undecoded(bytes: Uint8Array, encoding: string): Characters {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const width = encoding.startsWith('utf-16') ? 2 : 1;
  const codes = width === 2 ? narrowed(bytes, encoding === 'utf-16le') : bytes;
  let decodedBytes = 0;
  return {
    codes,
    slice(start, end) {
      if (end - start <= 1 && !(codes[start] > LAST_ASCII)) return start < end ? String.fromCharCode(codes[start]) : '';
      decodedBytes += BYTES_PER_CELL + end - start;
      if (decodedBytes > MOST_DECODED_BYTES || end - start > START_BYTES)
        refuse('NEEDS_DECODING', 'the file must be decoded to be counted.');
      return decoder.decode(bytes.subarray(width * start, width * end));
    },
  };
}

/** Null if the file may be no table, or its encoding is not plain from its start. */
export function glanceAtText(bytes: Uint8Array, chosenEncoding?: string): Sheet | null {
  const startBytes = bytes.subarray(0, START_BYTES);
  const encoding = plainEncoding(startBytes, chosenEncoding);
  if (!encoding) return null;
  const marked = new TextDecoder(encoding, { ignoreBOM: true }).decode(startBytes);
  const start = marked.startsWith(BYTE_ORDER_MARK) ? marked.slice(1) : marked;
  refuseBinary(start);
  if (markupOf(start) || (declaredSeparator(start) ?? ',').charCodeAt(0) > LAST_ASCII) return null;
  const skipped = (marked.length - start.length) * (encoding === 'utf-8' ? 3 : 1);
  const sheet = sheetOfCharacters('', charactersFrom(undecoded(bytes, encoding), skipped), start);
  return sheet.head.length > 0 ? splitSingleColumn(sheet) : null;
}
