import { numberedIds, poolKey } from '../../design/design.ts';
import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../limits.ts';
import { counted, listNames } from '../../wording.ts';
import { CellBytes } from '../table/cell-bytes.ts';
import { Faults, quoted, refuse, refuseLimit } from '../table/refusal.ts';
import { isRemark } from '../table/remarks.ts';
import { cellsOf, filledCells, type Row, type RowCursor, type Sheet } from '../table/rows.ts';
import { warn, type Source } from '../table/source.ts';
import { tableUnder, type Table } from '../table/table.ts';
import { parseNumber } from '../table/values.ts';
import type { FillDesign } from './builder.ts';
import { forEachGridRow } from './grid.ts';
import { countedSide, namedSide, otherSide, sideOfName, sideOfNames, type Side } from './orientation.ts';

/** 1 for a member, 0 for none, null for anything else. */
export function markOf(cell: string): 0 | 1 | null {
  if (cell === '0' || cell === '') return 0;
  if (cell === '1' || /^(x|true|yes|y|✓|✔)$/i.test(cell)) return 1;
  const number = /^(false|no|n|-|\.)$/i.test(cell) ? 0 : parseNumber(cell);
  return number === 0 || number === 1 ? number : null;
}

/** `markOf` the cursor's cell, which is looked at through `cell`. */
export function markAt(cursor: RowCursor, column: number, cell: CellBytes): 0 | 1 | null {
  return cell.of(cursor, column).isEmpty ? 0 : (cell.bit ?? markOf(cursor.cell(column)));
}

const shareOfMarks = (cells: readonly string[]): number =>
  cells.filter((cell) => markOf(cell) !== null).length / cells.length;

/** Nearly all of it is 0 and 1: a few other cells are then faults, and do not make it a list. */
export function isMatrix(rows: readonly Row[]): boolean {
  const inner = rows.slice(rows.length > 1 ? 1 : 0).flatMap(({ cells }) => filledCells(cells.slice(1, 2000)));
  return (
    shareOfMarks(inner) >= 0.85 &&
    (inner.some((cell) => markOf(cell) === 0) || rows.some(({ cells }) => cells.length > 2))
  );
}

interface Shape {
  heading: Row | null;
  /** 1 if each row starts with its name. */
  offset: number;
  /** Null without a heading. */
  columnNames: string[] | null;
  width: number;
}

function shapeOfMatrix({ options }: Source, sheet: Sheet, rows: readonly Row[]): Shape {
  const [first] = rows;
  const names = filledCells(first.cells.slice(1));
  const isHeading = shareOfMarks(names) <= 0.5 || (new Set(names).size === names.length && names.length > 2);
  const guessed =
    isHeading || (first.cells[0] === '' && rows.slice(1).every(({ cells }) => markOf(cells[0]) === null))
      ? first
      : null;
  const heading = options.headerRow === undefined ? guessed : (sheet.head[options.headerRow ?? -1] ?? null);
  const body = rows.filter(({ number }) => number > (heading?.number ?? 0));
  const starts = body.map(({ cells }) => cells[0]);
  // Without a heading, 0 and 1 are names only among other numbers: beside a word, that word is a damaged entry.
  const distinct = new Set<string | number>(heading ? starts : starts.flatMap((start) => parseNumber(start) ?? []));
  const areNames =
    shareOfMarks(starts) < 0.5 || (distinct.size === starts.length && (starts.length > 2 || heading?.cells[0] === ''));
  const offset = (options.rowNames ?? areNames) ? 1 : 0;
  const width = Math.max(...body.map(({ cells }) => cells.length)) - offset;
  if (!heading) return { heading, offset, columnNames: null, width };
  // R writes no cell above the rows' names.
  const hasCorner =
    offset === 1 && (heading.cells.length > width || heading.cells[0] === '' || !/\d$/.test(heading.cells[0]));
  const columnNames = heading.cells.slice(hasCorner ? 1 : 0);
  const hasTotals = isRemark([columnNames.at(-1) ?? '']);
  return {
    heading,
    offset,
    columnNames: hasTotals ? columnNames.slice(0, -1) : columnNames,
    width: columnNames.length,
  };
}

function refuseRepeatedName(names: readonly string[], side: Side, rowOf: (index: number) => number): void {
  const seen = new Set<string>();
  names.forEach((name, index) => {
    const key = side === 'pools' ? poolKey(name) : name;
    if (name === '') refuse('BLANK_NAME', `one of the ${side} has no name.`, { row: rowOf(index) });
    if (seen.has(key)) {
      refuse(
        side === 'pools' ? 'DUPLICATE_POOL' : 'DUPLICATE_SPECIMEN',
        `${quoted(name)} is a duplicate: it names two ${side}.`,
        { row: rowOf(index) },
      );
    }
    seen.add(key);
  });
}

/** Among written zeros, a blank may be a 1 that was lost. */
function warnOfGaps({ source, sample }: Table, offset: number, columnCount: number): void {
  const entries = sample.map(({ cells }) => cells.slice(offset, offset + columnCount));
  const count = (text: string): number =>
    entries.reduce((sum, row) => sum + row.filter((cell) => cell === text).length, 0);
  const rows = sample.filter((_, index) => entries[index].includes('')).map(({ number }) => `row ${number}`);
  if (rows.length > 0 && count('0') > count(''))
    warn(source, 'BLANK_MATRIX_CELL', `a blank among the zeros was taken as 0, in ${listNames(rows, 5)}.`);
}

/** Rows of 0 and 1, with or without names on either side. Unnamed specimens are S001…, and unnamed pools P01… */
export function openMatrix(source: Source, sheet: Sheet, rows: readonly Row[]): FillDesign {
  const { heading, offset, columnNames, width } = shapeOfMatrix(source, sheet, rows);
  const table = tableUnder(source, sheet, heading);
  const columnCount = columnNames?.length ?? width;
  if (columnCount > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
  // Where zeros are written out, a short row has lost cells; where they are left blank, it has not.
  const writesZeros =
    table.sample.every(({ cells }) => cells.length < 2 || !cells.includes('')) &&
    table.sample.some(({ cells }) => cells.slice(offset).some((cell) => markOf(cell) === 0));
  const [cell, faults] = [new CellBytes(), new Faults()];
  const forEachMark = (cursor: RowCursor, visit: (column: number) => void): void => {
    const row = cursor.number;
    if (cursor.width - offset !== width || cell.of(cursor, cursor.width - 1).isEmpty) {
      const length = cellsOf(cursor).length - offset;
      if (length > width || (writesZeros && length < width)) {
        faults.add(
          'RAGGED_MATRIX',
          `the row has ${counted(length, 'entry', 'entries')}, but the matrix has ${counted(width, 'column')}.`,
          { row },
        );
      }
    }
    for (let column = Math.min(columnCount, cursor.width - offset) - 1; column >= 0; column--) {
      const mark = markAt(cursor, column + offset, cell);
      if (mark === 1) visit(column);
      if (mark === null)
        faults.add(
          'BAD_MATRIX_CELL',
          `column ${column + offset + 1} holds ${quoted(cursor.cell(column + offset))}, but a design matrix holds only 0 and 1.`,
          { row },
        );
    }
  };

  let [rowCount, memberships] = [0, 0];
  const countMark = (): number => memberships++;
  forEachGridRow(
    table,
    rows[0].number,
    (cursor) => {
      if (++rowCount > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
      forEachMark(cursor, countMark);
      if (memberships > MAX_MEMBERSHIPS) refuseLimit('TOO_MANY_MEMBERSHIPS');
    },
    false,
  );
  faults.refuseIfAny();
  warnOfGaps(table, offset, columnCount);

  return (builder) => {
    const [rowNames, rowNumbers]: [string[], number[]] = [[], []];
    const noteRow = (cursor: RowCursor): void => {
      if (offset === 1) rowNames.push(cursor.cell(0));
      rowNumbers.push(cursor.number);
    };
    forEachGridRow(table, rows[0].number, noteRow, true);
    const corner = offset === 1 && heading && heading.cells.length > width ? sideOfName(heading.cells[0]) : null;
    const ofColumns = sideOfNames(columnNames ?? []);
    const rowsAre =
      namedSide(source, sideOfNames(rowNames) ?? (ofColumns ? null : corner), ofColumns) ??
      countedSide(source, rowNumbers.length, columnCount);
    const numberAll = (
      side: Side,
      names: string[] | null,
      count: number,
      rowOf: (index: number) => number,
    ): number[] => {
      if (names) refuseRepeatedName(names, side, rowOf);
      if (side === 'pools')
        return (names ?? numberedIds('P', count, 2)).map((id, index) => builder.pool(id, rowOf(index)));
      return (names ?? numberedIds('S', count, 3)).map((id, index) => builder.specimen(id, rowOf(index)));
    };
    const ofRow = numberAll(rowsAre, offset === 1 ? rowNames : null, rowNumbers.length, (index) => rowNumbers[index]);
    const ofColumn = numberAll(otherSide(rowsAre), columnNames, columnCount, () => heading?.number ?? rowNumbers[0]);
    let index = 0;
    forEachGridRow(
      table,
      rows[0].number,
      (cursor) => {
        const own = ofRow[index++];
        forEachMark(cursor, (column) =>
          rowsAre === 'specimens' ? builder.add(own, ofColumn[column]) : builder.add(ofColumn[column], own),
        );
      },
      true,
    );
  };
}
