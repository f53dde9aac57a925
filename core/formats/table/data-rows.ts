import { counted, listNames } from '../../wording.ts';
import { CellBytes } from './cell-bytes.ts';
import { headingKey, roleOfHeading } from './headings.ts';
import { quoted, refuse } from './refusal.ts';
import { isRemark, PlainRows } from './remarks.ts';
import { cellsOf, filledCells, isDecoration, shapeOf, type Row, type RowCursor } from './rows.ts';
import { warn, type Source } from './source.ts';
import type { Table } from './table.ts';

interface RowOptions {
  /** Rows may be wider than the heading. */
  ragged?: boolean;
  /** Another pass warns of the rows that are left out. */
  quiet?: boolean;
}

const UNIT = /^(\(.*\)|\[.*\]|[-%]|units?|text|cycles?|)$/i;

/** Sorting a sheet with its heading moves the heading down among the rows, and those above must not pass as a title. */
function refuseRowsAboveHeading({ sheet, heading, sample }: Table, keyColumn: number): void {
  const shapes = new Set(
    sample.map(({ cells }) => shapeOf(cells[keyColumn] ?? '')).filter((shape) => shape.includes('#')),
  );
  const stray = sheet.head.find(
    ({ number, cells }) =>
      number < (heading?.number ?? 0) &&
      shapes.has(shapeOf(cells[keyColumn] ?? '')) &&
      !/:$|^\D* \D*$/.test(cells[0]) &&
      (keyColumn === 0 || number === (heading?.number ?? 0) - 1),
  );
  if (stray) {
    const cause = `${quoted(stray.cells[keyColumn])} looks like data, but is above the heading in row ${heading?.number}. Move the heading to the top.`;
    refuse('ROWS_ABOVE_HEADING', cause, { row: stray.number });
  }
}

/** More cells than headings mean that a separator inside a value has shifted the columns. */
function refuseShiftedRow(cursor: RowCursor, width: number): void {
  const cells = cellsOf(cursor);
  if (cells.length <= width) return;
  const cause = `the row has ${counted(cells.length, 'cell')}, but the heading has ${width}. Put quotes around a value that holds the separator (such as a decimal comma), or give every column a heading.`;
  refuse('EXTRA_CELLS', cause, { row: cursor.number });
}

/** The heading's width. Unheaded columns count where a spreadsheet wrote them, which it does for all rows alike. */
function headedWidth({ sheet, heading }: Table): number {
  if (!heading || sheet.name !== '') return Infinity;
  const cursor = sheet.open();
  while (cursor.next() && cursor.number < heading.number);
  return cursor.width;
}

/**
 * Visits the rows that hold data, with the cell of `keyColumn`, until `visit` gives false. Repeated headings are left
 * out silently; units, totals and notes with a warning.
 */
export function scanRows(
  table: Table,
  keyColumn: number,
  visit: (key: CellBytes, cursor: RowCursor) => unknown,
  { ragged = false, quiet = false }: RowOptions = {},
): void {
  const { source, sheet, heading, headings, sample } = table;
  if (source.options.headerRow === undefined) refuseRowsAboveHeading(table, keyColumn);
  const width = ragged ? Infinity : headedWidth(table);
  const keyHeading = headings[keyColumn] ?? '';
  const keyRole = roleOfHeading(keyHeading);
  const keysHaveSpaces = sample
    .slice(0, Math.ceil(sample.length / 2))
    .some(({ cells }) => cells[keyColumn]?.includes(' '));
  const isHeadingAgain = (key: string): boolean =>
    key !== '' &&
    (headingKey(key) === (headingKey(keyHeading) || null) ||
      (keyRole !== null && keyRole !== 'label' && key.length > 3 && roleOfHeading(key) === keyRole));
  const isUnits = (cells: string[]): boolean => cells.every((cell) => UNIT.test(cell) && !/\d/.test(cell));
  const [key, plainRows] = [new CellBytes(), new PlainRows(keyColumn, keyHeading)];
  const skipped: Row[] = [];
  let lastData = heading?.number ?? 0;

  for (const cursor = sheet.open(); cursor.next();) {
    if (heading && cursor.number <= heading.number) continue;
    key.of(cursor, keyColumn);
    const isUnderHeading = heading !== null && cursor.number === heading.number + 1;
    const follows = isUnderHeading ? 'heading' : cursor.number === lastData + 1 ? 'data' : 'gap';
    if (!plainRows.includes(cursor, key, follows)) {
      const cells = cellsOf(cursor);
      if (isDecoration(cells)) continue;
      if (isHeadingAgain(cells[keyColumn] ?? '')) {
        const moved = headings.some((text, column) => roleOfHeading(text) !== roleOfHeading(cells[column] ?? text));
        if (!moved || filledCells(cells).length === 1) continue;
        refuse('HEADING_CHANGED', 'the heading repeats with other columns. Give all parts the same columns.', {
          row: cursor.number,
        });
      }
      const filled = filledCells(cells);
      const isNote =
        cursor.number > lastData + 1 &&
        filled.length === 1 &&
        !keysHaveSpaces &&
        /\p{L}{2}.* /u.test(filled[0].slice(0, 100));
      if (isRemark(cells) || isNote || (isUnderHeading && isUnits(cells))) {
        if (skipped.length < 1000) skipped.push({ number: cursor.number, cells: filled });
        continue;
      }
    }
    if (cursor.width > width) refuseShiftedRow(cursor, width);
    lastData = cursor.number;
    if (visit(key, cursor) === false) return;
  }
  if (skipped.length > 0 && !quiet) warnOfSkippedRows(source, skipped);
}

/** `scanRows`, with each key as text. */
export function forEachRow(
  table: Table,
  keyColumn: number,
  visit: (key: string, cursor: RowCursor) => unknown,
  options?: RowOptions,
): void {
  scanRows(table, keyColumn, (_, cursor) => visit(cursor.cell(keyColumn), cursor), options);
}

export function warnOfSkippedRows(source: Source, rows: readonly Row[]): void {
  const named = rows.map(({ number, cells }) => `row ${number} (${quoted(filledCells(cells)[0])})`);
  warn(source, 'ROWS_SKIPPED', `left out as not being data: ${listNames(named, 5)}.`);
}
