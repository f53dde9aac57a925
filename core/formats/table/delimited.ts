import { MAX_SPECIMENS } from '../../limits.ts';
import { formatCount } from '../../wording.ts';
import type { CellBytes } from './cell-bytes.ts';
import { codeOfSeparator, LAST_ASCII, type Characters } from './characters.ts';
import { refuse } from './refusal.ts';
import { cleanCell, isPlain, type RowCursor, type UnreadText } from './rows.ts';

const [LINE_FEED, RETURN, SPACE, QUOTE, EQUALS] = [10, 13, 32, 34, 61];
/** A matrix may have a column for each specimen, one of names, and an empty one at the end. */
const MAX_COLUMNS = MAX_SPECIMENS + 2;

/**
 * RFC 4180, with any line end, spaces around quotes, and rows of any width. It notes only where cells lie: a CSV
 * library makes a string of every cell, which is too slow to refuse ten million rows within the limits' two seconds.
 */
export class DelimitedCursor implements RowCursor {
  number = 0;
  width = 0;
  private readonly text: Characters;
  private readonly codes: Uint8Array;
  private readonly separator: number;
  /** 1 for each code that ends a cell. */
  private readonly stops = new Uint8Array(256);
  private position = 0;
  private line: number;
  /** The start and end of each cell. A quoted cell's start is stored inverted. */
  private bounds = new Int32Array(8);
  /** Whether the row is all ASCII, and has no doubled quote. */
  private isRowPlain = true;

  constructor(text: Characters, separator: string, firstLine: number = 1) {
    this.text = text;
    this.codes = text.codes;
    this.separator = codeOfSeparator(separator);
    for (const code of [this.separator, LINE_FEED, RETURN]) this.stops[code] = 1;
    this.line = firstLine;
  }

  next(): boolean {
    while (this.position < this.codes.length) if (this.scanRow()) return true;
    return false;
  }

  cell(column: number): string {
    if (column >= this.width) return '';
    const start = this.bounds[2 * column];
    const end = this.bounds[2 * column + 1];
    return cleanCell(start < 0 ? this.text.slice(~start, end).replaceAll('""', '"') : this.text.slice(start, end));
  }

  locate(column: number, cell: CellBytes): boolean {
    const { codes, bounds } = this;
    const stored = column < this.width ? bounds[2 * column] : 0;
    let start = stored < 0 ? ~stored : stored;
    let end = column < this.width ? bounds[2 * column + 1] : 0;
    while (end > start && codes[end - 1] === SPACE) end--;
    // ="007" keeps a spreadsheet from dropping zeros.
    const isWrapped =
      end - start > 3 && codes[start] === EQUALS && codes[start + 1] === QUOTE && codes[end - 1] === QUOTE;
    if (isWrapped) {
      start += 2;
      end--;
    }
    cell.bytes = codes;
    cell.start = start;
    cell.end = end;
    if (start === end) return true;
    if (isWrapped || !this.isRowPlain)
      for (let at = start; at < end; at++) if (codes[at] > LAST_ASCII || codes[at] === QUOTE) return false;
    return isPlain(codes[start]) && isPlain(codes[end - 1]);
  }

  unread(): UnreadText {
    return { codes: this.codes.subarray(this.position), separator: this.separator };
  }

  /** Gives whether the row holds anything. */
  private scanRow(): boolean {
    const { codes, separator, stops } = this;
    const { length } = codes;
    let at = this.position;
    let width = 0;
    let seen = 0;
    let filled = false;
    let code: number;
    this.number = this.line;
    this.isRowPlain = true;
    do {
      while (at < length && codes[at] === SPACE) at++;
      let start = at;
      let close = -1;
      if (at < length && codes[at] === QUOTE) {
        close = this.closingQuote(at);
        if (close >= 0) at = close + 1;
      }
      for (code = LINE_FEED; at < length; at++) {
        const next = codes[at];
        if (stops[next] === 1) {
          code = next;
          break;
        }
        seen |= next;
      }
      const end = close >= 0 ? close : at;
      if (close >= 0) start++;
      filled ||= end > start;
      if (2 * width === this.bounds.length) this.widen();
      this.bounds[2 * width] = close >= 0 ? ~start : start;
      this.bounds[2 * width++ + 1] = end;
      at++;
    } while (code === separator);
    if (code === RETURN && at < length) {
      if (codes[at] === LINE_FEED) at++;
      else if (codes[at] === RETURN && codes[at + 1] === LINE_FEED) at += 2;
    }
    if (seen > LAST_ASCII) this.isRowPlain = false;
    this.width = width;
    this.position = at;
    this.line++;
    return filled;
  }

  private widen(): void {
    if (this.bounds.length === 2 * MAX_COLUMNS) {
      const cause = `the row has more cells than the limit of ${formatCount(MAX_SPECIMENS)} specimens in a run.`;
      refuse('TOO_MANY_SPECIMENS', cause, { row: this.number });
    }
    const grown = new Int32Array(2 * Math.min(this.bounds.length, MAX_COLUMNS));
    grown.set(this.bounds);
    this.bounds = grown;
  }

  /** Where the quoted cell that opens at `open` closes; -1 if the quotes are part of its text, as in `"A" tube`. */
  private closingQuote(open: number): number {
    const { codes, separator } = this;
    let lineEnds = 0;
    for (let at = open + 1; at < codes.length; at++) {
      const code = codes[at];
      if (code > QUOTE && code <= LAST_ASCII) continue;
      if (code > LAST_ASCII) this.isRowPlain = false;
      if (code === LINE_FEED || (code === RETURN && codes[at + 1] !== LINE_FEED)) lineEnds++;
      if (code !== QUOTE) continue;
      if (codes[at + 1] === QUOTE) {
        this.isRowPlain = false;
        at++;
        continue;
      }
      let after = at + 1;
      while (separator !== SPACE && codes[after] === SPACE) after++;
      const next = after < codes.length ? codes[after] : LINE_FEED;
      if (next === separator || next === LINE_FEED || next === RETURN) {
        this.line += lineEnds;
        return at;
      }
      if (lineEnds === 0) return -1;
      break;
    }
    const cause = 'a quotation mark opens a cell and is never closed. The file may have been cut short.';
    return refuse('UNCLOSED_QUOTE', cause, { row: this.number });
  }
}
