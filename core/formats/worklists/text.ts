/** A robot reads line by line, and often without quoting: no identifier may end a line or a field. */
import { MAX_FILE_BYTES } from '../../limits.ts';
import { fail, ok, type Result } from '../../result.ts';
import { writeCsvCell, type CsvCell } from '../write-csv.ts';

/** A backslash that would read as an escape is escaped too, so that escaping can always be undone. */
const BREAKS_A_LINE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]|\\(?=u[\da-f]{4})/gu;
const NOT_PLAIN_ASCII = /[^ -:<-~]|\\(?=u[\da-f]{4})/g;

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function oneLine(text: string): string {
  return text.replace(BREAKS_A_LINE, escapeUnit);
}

/** Without semicolons, and the same in every code page. */
export function plainAscii(text: string): string {
  return text.replace(NOT_PLAIN_ASCII, escapeUnit);
}

export function delimitedLine(cells: readonly CsvCell[], separator: string = ','): string {
  return cells.map((cell) => writeCsvCell(typeof cell === 'string' ? oneLine(cell) : cell)).join(separator);
}

export function encodeLines(lines: Iterable<string>, lineEnd: string): Result<Uint8Array> {
  const kept: string[] = [];
  let length = 0;
  for (const line of lines) {
    length += line.length + lineEnd.length;
    if (length > MAX_FILE_BYTES)
      return fail('FILE_TOO_LARGE', `The file would be larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
    kept.push(line);
  }
  return ok(new TextEncoder().encode(kept.join(lineEnd) + lineEnd));
}
