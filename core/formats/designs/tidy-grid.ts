import { isDigit, type CellBytes } from '../table/cell-bytes.ts';
import { filledCells, makeSheet, shapeOf, type RowCursor, type Sheet } from '../table/rows.ts';
import { parseNumber } from '../table/values.ts';
import { gridRows } from './grid.ts';
import { markOf } from './matrix.ts';

const MOST_COLUMNS = 5000;
/** A spreadsheet shows longer numbers in scientific notation, and loses their digits. */
const INDEX_DIGITS = 6;

/** A change to each cell. `bytes` makes the same change in place, or gives false. */
interface Spelling {
  text(cell: string): string;
  bytes(cell: CellBytes): boolean;
}

const AS_WRITTEN: Spelling = { text: (cell) => cell, bytes: () => true };

function viewOf(sheet: Sheet, columns: readonly number[] | null, spell: Spelling): Sheet {
  const innerOf = (column: number): number => (columns ? (columns[column] ?? Infinity) : column);
  const open = (): RowCursor => {
    const inner = sheet.open();
    const cursor = {
      number: 0,
      width: 0,
      cell: (column: number): string => spell.text(inner.cell(innerOf(column))),
      locate: (column: number, cell: CellBytes): boolean =>
        !!inner.locate?.(innerOf(column), cell) && spell.bytes(cell),
      next(): boolean {
        if (!inner.next()) return false;
        cursor.number = inner.number;
        cursor.width = columns ? columns.findLastIndex((column) => column < inner.width) + 1 : inner.width;
        return true;
      },
    };
    return cursor;
  };
  return makeSheet(sheet.name, open, sheet.mostRows);
}

/** Under a heading such as "Pool 1, Pool 2, …": the rows' names first, wherever they stood, and no column of remarks. */
export function withNamesFirst(sheet: Sheet): Sheet {
  const [heading, ...body] = gridRows(sheet.head);
  const width = Math.max(...sheet.head.map(({ cells }) => cells.length));
  if (body.length === 0 || width > MOST_COLUMNS) return sheet;
  const all = Array.from({ length: width }, (_, column) => column);
  const cellsIn = (column: number): string[] => filledCells(body.map(({ cells }) => cells[column] ?? ''));
  const isSeries = (column: number): boolean => /\p{L}.*\d$/u.test(heading.cells[column]?.slice(0, 200) ?? '');
  if (all.filter(isSeries).length < 2) return sheet;
  const isMember = (column: number): boolean => (column > 0 && isSeries(column)) || isNumbers(column);
  const isNumbers = (column: number): boolean =>
    cellsIn(column).every((cell) => markOf(cell) !== null || parseNumber(cell) !== null);
  const memberShapes = new Set(all.filter(isMember).flatMap(cellsIn).map(shapeOf));
  const isText = (column: number): boolean =>
    !isMember(column) && !cellsIn(column).some((cell) => memberShapes.has(shapeOf(cell)));
  // Without a heading, rows of unequal length are members throughout.
  if (
    all.some(
      (column) => isSeries(column) && cellsIn(column).some((cell) => shapeOf(cell) === shapeOf(heading.cells[column])),
    )
  )
    return sheet;
  const texts = all.filter((column) => column > 0 && isText(column));
  if (texts.length === 0) return sheet;
  const names =
    isSeries(0) && isNumbers(0) ? texts.find((column) => new Set(cellsIn(column)).size === body.length) : undefined;
  const members = all.filter((column) => !texts.includes(column));
  return viewOf(sheet, names === undefined ? members : [names, ...members], AS_WRITTEN);
}

function plainIndex(cell: string): string {
  if (/^\d*$/.test(cell)) return cell;
  const number = parseNumber(cell) ?? NaN;
  return Number.isInteger(number) && number >= 0 && number < 10 ** INDEX_DIGITS
    ? String(number)
    : cell === 'NaN'
      ? ''
      : cell;
}

const [POINT, ZERO, NINE] = [46, 48, 57];

/** `plainIndex` for the usual cells: 7, 7.0, and a name that ends in a digit. */
function toPlainIndex(cell: CellBytes): boolean {
  const { bytes, start, end } = cell;
  let at = start;
  while (at < end && isDigit(bytes[at])) at++;
  if (at === end || (bytes[start] > NINE && cell.endsInDigit)) return true;
  const isIndex = at > start && at - start <= INDEX_DIGITS && (bytes[start] !== ZERO || at === start + 1);
  if (!isIndex || at + 2 !== end || bytes[at] !== POINT || bytes[at + 1] !== ZERO) return false;
  cell.end = at;
  return true;
}

/** NumPy and pandas write a list's numbers as 7.0 or 7.0e+00, and pad its short rows with NaN. */
export function withPlainIndices(sheet: Sheet): Sheet {
  const cells = sheet.head.flatMap((row) => row.cells.slice(0, 200));
  const respelled = cells.filter((cell) => plainIndex(cell) !== cell);
  // Among 1.1 and 1.2, 1.0 is a name like the others.
  const hasFractions = cells.some((cell) => /^\d+[.,]\d+$/.test(plainIndex(cell)));
  return respelled.length > 0 && !hasFractions ? viewOf(sheet, null, { text: plainIndex, bytes: toPlainIndex }) : sheet;
}
