import type { RowCursor } from './rows.ts';

const [SPACE, HYPHEN, SLASH, ZERO, ONE, NINE, UNDERSCORE] = [32, 45, 47, 48, 49, 57, 95];
const ENCODER = new TextEncoder();

/** A step of a hash in the manner of FNV-1a, and of a second one for where 32 bits are too few. Both start at 0. */
export const nextHash = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);
export const nextOtherHash = (hash: number, code: number): number => Math.imul(hash ^ code, 0x2c1b3c6d);

export const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;

const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

/** One cleaned cell at a time, as UTF-8. Ten million cells can be counted in a second only if none becomes a string. */
export class CellBytes {
  bytes: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;
  /** Null where the cell has not become a string. */
  text: string | null = null;
  private spare = new Uint8Array(256);

  of(cursor: RowCursor, column: number): this {
    this.text = null;
    return cursor.locate?.(column, this) ? this : this.ofText(cursor.cell(column));
  }

  ofText(text: string): this {
    if (this.spare.length < 3 * text.length) this.spare = new Uint8Array(3 * text.length);
    this.text = text;
    this.bytes = this.spare;
    this.start = 0;
    this.end = ENCODER.encodeInto(text, this.spare).written;
    return this;
  }

  get isEmpty(): boolean {
    return this.start === this.end;
  }

  get startsAfterDigits(): boolean {
    return !this.isEmpty && this.bytes[this.start] > NINE;
  }

  get endsInDigit(): boolean {
    return !this.isEmpty && isDigit(this.bytes[this.end - 1]);
  }

  /** The cell's value if it is written 0 or 1. */
  get bit(): 0 | 1 | null {
    const code = this.end - this.start === 1 ? this.bytes[this.start] : 0;
    return code === ZERO ? 0 : code === ONE ? 1 : null;
  }

  hasSpace(): boolean {
    const { bytes, end } = this;
    for (let at = this.start; at < end; at++) if (bytes[at] === SPACE) return true;
    return false;
  }

  /** For letters and digits among -./_ alone, a hash that ignores case and those signs. 0 for any other cell. */
  wordHash(): number {
    const { bytes, end } = this;
    let hash = 0;
    for (let at = this.start; at < end; at++) {
      const code = bytes[at];
      if (isDigit(code) || isLetter(code)) hash = nextHash(hash, code | 32);
      else if ((code < HYPHEN || code > SLASH) && code !== UNDERSCORE) return 0;
    }
    return hash >> 2;
  }

  /** A hash that is the same for cells that differ only in their numbers. */
  shapeHash(): number {
    const { bytes, start, end } = this;
    let hash = 0;
    for (let at = start; at < end; at++) {
      if (!isDigit(bytes[at])) hash = nextHash(hash, bytes[at]);
      else if (at === start || !isDigit(bytes[at - 1])) hash = nextHash(hash, ZERO);
    }
    return hash;
  }
}
