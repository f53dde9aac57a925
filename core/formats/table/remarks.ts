/** Tells the lines that people add to a table from its data. */
import { CellBytes } from './cell-bytes.ts';
import { HEADING_KEYS, headingKey, roleOfHeading } from './headings.ts';
import { filledCells, isDecoration, type RowCursor } from './rows.ts';
import { parseFraction } from './values.ts';

const TOTAL_WORDS = 'total totals subtotal subtotals sum summe gesamt count average mean'.split(' ');
const TOTAL = new RegExp(
  String.raw`^((grand |sub-)totals?|${TOTAL_WORDS.join('|')})(\s*:|\s+[\d(]|$)|^total \p{L}`,
  'iu',
);
const SIGNATURE =
  /^(# |```|[-=_]{3,}$|end of (report|file|list|data)|page \d+ of|\(?\d+ (rows?|records?)\b|(generated|exported|printed|created|prepared|checked|reviewed|approved)( (by|on|at|from)\b|:)|notes?:)/i;

/** A total, a signature line, a comment or a rule. */
export function isRemark(cells: readonly string[]): boolean {
  const first = cells.find((cell) => cell !== '') ?? '';
  if (SIGNATURE.test(first)) return true;
  const isNumber = (cell: string): boolean => parseFraction(cell, false) !== null || /^[\d\s.,]+$/.test(cell);
  return TOTAL.test(first) && filledCells(cells).slice(1).every(isNumber);
}

const opensNoRemark = (text: string): boolean => text !== '' && !TOTAL.test(text) && !SIGNATURE.test(text);
export const isIdentifier = (text: string): boolean =>
  /\d/.test(text) && opensNoRemark(text) && !isDecoration([text]) && roleOfHeading(text) === null;

const hashOfWord = (word: string): number => new CellBytes().ofText(word).wordHash();
const KNOWN_WORDS = [...HEADING_KEYS, ...TOTAL_WORDS].map(hashOfWord);

/** A test that any single word passes, unless it is a known one. It is not repeated for "Sample 2" after "Sample 1". */
class CellTest {
  private readonly knownWords: Set<number>;
  private readonly test: (text: string) => boolean;
  private passedShape: number | null = null;

  constructor(heading: string, test: (text: string) => boolean) {
    this.knownWords = new Set([0, hashOfWord(headingKey(heading)), ...KNOWN_WORDS]);
    this.test = test;
  }

  passes(cell: CellBytes, cursor: RowCursor, column: number): boolean {
    if (!this.knownWords.has(cell.wordHash())) return true;
    const shape = cell.shapeHash();
    if (shape === this.passedShape) return true;
    const passes = this.test(cell.text ?? cursor.cell(column));
    if (passes) this.passedShape = shape;
    return passes;
  }
}

/** Nearly every row is plainly data by its key and its first cell. This tells so without making a string of either. */
export class PlainRows {
  private readonly keyColumn: number;
  private readonly first = new CellBytes();
  private readonly keys: CellTest;
  private readonly starts = new CellTest('', opensNoRemark);

  constructor(keyColumn: number, keyHeading: string) {
    this.keyColumn = keyColumn;
    // Under "Pool 1", the shape of "Pool 2" proves nothing.
    this.keys = new CellTest(keyHeading, /\d/.test(headingKey(keyHeading)) ? () => false : isIdentifier);
  }

  /** False means that the row needs a closer look. A row of units, or a note, follows the heading or a blank line. */
  includes(cursor: RowCursor, key: CellBytes, follows: 'data' | 'gap' | 'heading'): boolean {
    const hasSpace = key.hasSpace();
    if (key.endsInDigit && !hasSpace)
      return key.startsAfterDigits || this.startsPlainly(cursor) || !TOTAL.test(cursor.cell(0));
    if (follows === 'heading' || (follows === 'gap' && hasSpace)) return false;
    return this.keys.passes(key, cursor, this.keyColumn) && this.startsPlainly(cursor);
  }

  private startsPlainly(cursor: RowCursor): boolean {
    return this.keyColumn === 0 || this.starts.passes(this.first.of(cursor, 0), cursor, 0);
  }
}
