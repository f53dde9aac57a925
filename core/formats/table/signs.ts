/** What the start of a file shows it to be. */
import { refuse } from './refusal.ts';

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const ZIP_STARTS = [
  [0x50, 0x4b, 3, 4],
  // Bio-Rad starts its RDML with the mark of a split archive.
  [0x50, 0x4b, 7, 8],
];
const COMPOUND_FILE_START = [0xd0, 0xcf, 0x11, 0xe0];
const XLS_STARTS = [COMPOUND_FILE_START, [0x09, 0x08], [0x09, 0x04, 0x06, 0x00]];
/** SheetJS needs many times a file's size in memory, and these forms cannot be counted first. */
const MAX_OLD_WORKBOOK_BYTES = 32 * 2 ** 20;
/** What Western text seldom holds: three accents in a row, a sign or a capital accent inside a word, a rare sign. */
const NOT_WESTERN = /[^\0-\x7F]{3}|\p{L}[^\0-\x7F\p{L}\s’–—´·°®™]\p{L}|\p{Ll}[À-ÞŠŽŸŒ]|[\uFFFD‚ƒ†‡ˆ˜¤¦¨¬¯¸]/u;

function startsWithBytes(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte);
}

export const isCompoundFile = (bytes: Uint8Array): boolean => startsWithBytes(bytes, COMPOUND_FILE_START);

export function packingOf(bytes: Uint8Array): 'zip' | 'xls' | 'gzip' | null {
  if (ZIP_STARTS.some((start) => startsWithBytes(bytes, start))) return 'zip';
  if (XLS_STARTS.some((start) => startsWithBytes(bytes, start))) return 'xls';
  return startsWithBytes(bytes, [0x1f, 0x8b]) ? 'gzip' : null;
}

export function refuseLargeOldWorkbook({ length }: Uint8Array | string): void {
  if (length <= MAX_OLD_WORKBOOK_BYTES) return;
  refuse(
    'WORKBOOK_TOO_LARGE',
    `an xls workbook has a limit of ${MAX_OLD_WORKBOOK_BYTES / 2 ** 20} MB. Save it as CSV.`,
  );
}

/** Without a mark, UTF-16 shows in the zero that accompanies each Latin letter, digit and separator. */
export function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWithBytes(bytes, mark));
  if (marked) return marked[0];
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 8 && zeros[1] > 4 * zeros[0]) return 'utf-16le';
  return zeros[0] > sample.length / 8 && zeros[0] > 4 * zeros[1] ? 'utf-16be' : undefined;
}

export const looksWestern = (text: string): boolean => !NOT_WESTERN.test(text);

export function refuseBinary(text: string): void {
  const start = text.slice(0, 4096);
  const controls = start.match(/[^\P{Cc}\t\r\n]/gu)?.length ?? 0;
  if (controls > Math.max(4, start.length / 20) || text.includes('\0'.repeat(64))) {
    refuse('UNREADABLE_FILE', 'the file is damaged, or is not a table. Export it as CSV, text or xlsx.');
  }
}

export const isRdml = (text: string): boolean => /<(\w+:)?rdml[\s>]/.test(text.slice(0, 2000));

/** Null for plain text. Some programs save a table in HTML or XML as an xls workbook. */
export function markupOf(text: string): 'rdml' | 'workbook' | 'document' | null {
  const start = text.slice(0, 20_000).trimStart();
  if (start.startsWith('<') && isRdml(start)) return 'rdml';
  if (start.startsWith('<') && /<(table|(ss:)?Workbook)[\s>]/i.test(start)) return 'workbook';
  return /^(%PDF|\{\\rtf|<\?xml|<!doctype|<html|\[?\s*\{\s*")/i.test(start) ? 'document' : null;
}
