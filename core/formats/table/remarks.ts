/** Tells the lines that people add to a table from its data. */
import { CellBytes } from './cell-bytes.ts';
import { headingKey, roleOfHeading } from './headings.ts';
import { filledCells, isDecoration, type RowCursor } from './rows.ts';
import { parseFraction } from './values.ts';

const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt|count|average|mean)(\s*:|\s+[\d(]|$)|^total \p{L}/iu;
const SIGNATURE =
  /^(# |```|[-=_]{3,}$|end of (report|file|list|data)|page \d+ of|\(?\d+ (rows?|records?)\b|(generated|exported|printed|created|prepared|checked|reviewed|approved)( (by|on|at|from)\b|:)|notes?:)/i;

/** A total, a signature line, a comment or a rule. */
export function isRemark(cells: readonly string[]): boolean {
  const [first = '', ...others] = filledCells(cells);
  if (SIGNATURE.test(first)) return true;
  return TOTAL.test(first) && others.every((cell) => parseFraction(cell, false) !== null || /^[\d\s.,]+$/.test(cell));
}

const opensNoRemark = (text: string): boolean => text !== '' && !TOTAL.test(text) && !SIGNATURE.test(text);
export const isIdentifier = (text: string): boolean =>
  /\d/.test(text) && opensNoRemark(text) && !isDecoration([text]) && roleOfHeading(text) === null;

/** A test of a column's cells that a code always passes. It is not repeated for "Sample 2" after "Sample 1". */
class ColumnTest {
  private readonly column: number;
  private readonly test: (text: string) => boolean;
  private readonly cell = new CellBytes();
  private passedShape: number | null = null;

  constructor(column: number, test: (text: string) => boolean) {
    this.column = column;
    this.test = test;
  }

  passes(cursor: RowCursor): boolean {
    const cell = this.cell.of(cursor, this.column);
    if (cell.isCode()) return true;
    const shape = cell.shapeHash();
    if (shape === this.passedShape) return true;
    const passes = this.test(cursor.cell(this.column));
    if (passes) this.passedShape = shape;
    return passes;
  }
}

/** Nearly every row is plainly data by its key and its first cell. This tells so without making a string of either. */
export class PlainRows {
  private readonly keyColumn: number;
  private readonly isHeadingNumbered: boolean;
  private readonly keys: ColumnTest;
  private readonly starts = new ColumnTest(0, opensNoRemark);

  constructor(keyColumn: number, keyHeading: string) {
    this.keyColumn = keyColumn;
    this.isHeadingNumbered = /\d/.test(headingKey(keyHeading));
    this.keys = new ColumnTest(keyColumn, isIdentifier);
  }

  /** False means that the row needs a closer look. */
  includes(cursor: RowCursor, key: CellBytes, followsData: boolean): boolean {
    const isFirst = this.keyColumn === 0;
    const hasSpace = key.hasSpace();
    if (key.endsInDigit && !hasSpace)
      return isFirst || key.startsAfterDigits || this.starts.passes(cursor) || !TOTAL.test(cursor.cell(0));
    if (this.isHeadingNumbered || (hasSpace && !followsData)) return false;
    return this.keys.passes(cursor) && (isFirst || this.starts.passes(cursor));
  }
}
