import { MAX_SPECIMENS } from '../../limits.ts';
import { formatCount } from '../../wording.ts';
import { refuse } from './refusal.ts';
import { cleanCell, type RowCursor } from './rows.ts';

const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];
/** A matrix may have a column for each specimen, one of names, and an empty one at the end. */
const MAX_COLUMNS = MAX_SPECIMENS + 2;

/**
 * RFC 4180, with any line end, spaces around quotes, and rows of any width. It notes only where cells lie: a CSV
 * library makes a string of every cell, which is too slow to refuse ten million rows within the limits' two seconds.
 */
export class DelimitedCursor implements RowCursor {
  number = 0;
  width = 0;
  private readonly text: string;
  private readonly separator: number;
  private position = 0;
  private line: number;
  /** The start and end of each cell. A quoted cell's start is stored inverted. */
  private bounds = new Int32Array(64);

  constructor(text: string, separator: string, firstLine: number = 1) {
    this.text = text;
    this.separator = separator.charCodeAt(0);
    this.line = firstLine;
  }

  next(): boolean {
    while (this.position < this.text.length) if (this.scanRow()) return true;
    return false;
  }

  cell(column: number): string {
    if (column >= this.width) return '';
    const start = this.bounds[2 * column];
    const end = this.bounds[2 * column + 1];
    return cleanCell(start < 0 ? this.text.slice(~start, end).replaceAll('""', '"') : this.text.slice(start, end));
  }

  /** Gives whether the row holds anything. */
  private scanRow(): boolean {
    const { text, separator } = this;
    const { length } = text;
    let at = this.position;
    let filled = false;
    let code: number;
    this.number = this.line;
    this.width = 0;
    do {
      while (at < length && text.charCodeAt(at) === SPACE) at++;
      const close = at < length && text.charCodeAt(at) === QUOTE ? this.closingQuote(at) : -1;
      const start = at;
      if (close >= 0) at = close + 1;
      for (code = LINE_FEED; at < length; at++) {
        const next = text.charCodeAt(at);
        if (next === separator || next === LINE_FEED || next === RETURN) {
          code = next;
          break;
        }
      }
      if (close >= 0) this.addCell(~(start + 1), close);
      else this.addCell(start, at);
      filled ||= close >= 0 ? close > start + 1 : at > start;
      at++;
    } while (code === separator);
    if (code === RETURN && text.startsWith('\r\n', at)) at += 2;
    else if (code === RETURN && at < length && text.charCodeAt(at) === LINE_FEED) at++;
    this.position = at;
    this.line++;
    return filled;
  }

  private addCell(start: number, end: number): void {
    if (this.width === MAX_COLUMNS) {
      const cause = `the row has more cells than the limit of ${formatCount(MAX_SPECIMENS)} specimens in a run.`;
      refuse('TOO_MANY_SPECIMENS', cause, { row: this.number });
    }
    if (2 * this.width === this.bounds.length) {
      const grown = new Int32Array(2 * this.bounds.length);
      grown.set(this.bounds);
      this.bounds = grown;
    }
    this.bounds[2 * this.width] = start;
    this.bounds[2 * this.width++ + 1] = end;
  }

  /** Where the quoted cell that opens at `open` closes; -1 if the quotes are part of its text, as in `"A" tube`. */
  private closingQuote(open: number): number {
    const { text, separator } = this;
    let lineEnds = 0;
    for (let at = open + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || (code === RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) lineEnds++;
      if (code !== QUOTE) continue;
      if (text.charCodeAt(at + 1) === QUOTE) {
        at++;
        continue;
      }
      let after = at + 1;
      while (separator !== SPACE && text.charCodeAt(after) === SPACE) after++;
      const next = after < text.length ? text.charCodeAt(after) : LINE_FEED;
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
