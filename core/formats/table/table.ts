import { counted, listNames } from '../../wording.ts';
import type { ColumnRole, ReadProblem } from '../files.ts';
import { columnsFor, headingKey, roleOfHeading, type Role } from './headings.ts';
import { quoted, refuse } from './refusal.ts';
import {
  cellsOf,
  endsInDigit,
  filledCells,
  isDecoration,
  shapeOf,
  type Row,
  type RowCursor,
  type Sheet,
} from './rows.ts';
import { warn, type Source } from './source.ts';
import { parseFraction } from './values.ts';

export interface Table {
  source: Source;
  sheet: Sheet;
  /** Null for a table without one. */
  heading: Row | null;
  headings: string[];
  /** The first rows under the heading. */
  sample: Row[];
}

const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt|count|average|mean)(\s*:|\s+[\d(]|$)|^total \p{L}/iu;
const SIGNATURE =
  /^(# |```|[-=_]{3,}$|end of (report|file|list|data)|page \d+ of|\(?\d+ (rows?|records?)\b|(generated|exported|printed|created|prepared|checked|reviewed|approved)( (by|on|at|from)\b|:)|notes?:)/i;
const UNIT = /^(\(.*\)|\[.*\]|[-%]|units?|text|cycles?|)$/i;
const MOST_CHOICES = 12;

/** The row with most known headings among those that `fits` accepts: title rows above it may hold one or two. */
export function findHeading(sheet: Sheet, fits: (cells: string[]) => boolean): Row | null {
  let best: { row: Row; score: number } | null = null;
  for (const row of sheet.head.filter(({ cells }) => fits(cells))) {
    const roles = new Set(row.cells.slice(0, 100).flatMap((cell) => roleOfHeading(cell) ?? []));
    // "Samples: 96" above the table is a detail of the export.
    const isDetail = row.cells[0].endsWith(':') || (row.cells.length === 2 && /^\d/.test(row.cells[1]));
    const score = isDetail ? 0 : roles.size + Math.min(filledCells(row.cells).length, 99) / 100;
    if (!best || score > best.score) best = { row, score };
  }
  return best?.row ?? null;
}

export function tableUnder(source: Source, sheet: Sheet, heading: Row | null): Table {
  const sample = sheet.head.filter(({ number }) => number > (heading?.number ?? 0));
  return { source, sheet, heading, headings: heading?.cells ?? [], sample };
}

/** The table under the heading row that the user chose, else under the one that `fits`, else without a heading. */
export function openTable(source: Source, sheet: Sheet, fits: (cells: string[]) => boolean): Table {
  const { headerRow, columns } = source.options;
  if (headerRow === null) return tableUnder(source, sheet, null);
  if (headerRow !== undefined) {
    return tableUnder(
      source,
      sheet,
      sheet.head[headerRow] ?? refuse('NO_SUCH_ROW', 'the chosen heading row is not in the file.'),
    );
  }
  return tableUnder(source, sheet, findHeading(sheet, fits) ?? (columns ? guessHeading(sheet) : null));
}

/** A heading in unknown words: the first of the widest rows, if it has no digits above a column that has them. */
export function guessHeading({ head }: Sheet): Row | null {
  const widths = head.map(({ cells }) => filledCells(cells).length);
  const index = widths.indexOf(Math.max(...widths));
  const below = head.slice(index + 1, index + 6);
  const isWordAboveNumbers = (cell: string, column: number): boolean =>
    /^\D+$/.test(cell) && below.every(({ cells }) => /\d/.test(cells[column] ?? ''));
  return below.length > 0 && head[index].cells.some(isWordAboveNumbers) ? head[index] : null;
}

function widthOf({ headings, sample }: Table): number {
  return Math.max(headings.length, ...sample.map(({ cells }) => cells.length));
}

/** An answer for each of the given columns, or for each that holds anything. */
export function columnChoices(table: Table, role: ColumnRole, columns?: readonly number[]): ReadProblem['choices'] {
  const { source, sheet, heading, headings, sample } = table;
  const headerRow = heading && sheet.head.indexOf(heading);
  const offered = columns ?? Array.from({ length: Math.min(widthOf(table), MOST_CHOICES) }, (_, column) => column);
  return offered.flatMap((column) => {
    const example = sample.find(({ cells }) => cells[column])?.cells[column];
    const label = `Column ${column + 1}${headings[column] ? `, ${quoted(headings[column])}` : ''}: ${quoted(example ?? '')}`;
    const options = { headerRow, columns: { ...source.options.columns, [role]: column } };
    return example === undefined && !columns ? [] : [{ label, options }];
  });
}

/** The column that the user chose for `role`, else the one whose heading has the likeliest of the `names`. */
export function findColumn(table: Table, role: ColumnRole, names: readonly Role[] = [role]): number | undefined {
  const chosen = table.source.options.columns ?? {};
  const own = chosen[role];
  if (own !== undefined) {
    if (Number.isInteger(own) && own >= 0 && own < widthOf(table)) return own;
    refuse('NO_SUCH_COLUMN', `the column chosen for ${quoted(role)} is not in the file.`);
  }
  const taken = Object.values(chosen);
  const free = table.headings.map((heading, column) => (taken.includes(column) ? '' : heading));
  const columns = columnsFor(free, names);
  if (columns.length < 2) return columns[0];
  const cause = `${columns.length} columns are headed ${quoted(free[columns[0]])}. Choose one, or rename the others.`;
  return refuse('AMBIGUOUS_COLUMN', cause, {
    row: table.heading?.number,
    choices: columnChoices(table, role, columns),
  });
}

export function refuseMissingColumn(table: Table, role: ColumnRole, wanted: string = quoted(role)): never {
  const guessed = table.heading ?? guessHeading(table.sheet);
  const shown = guessed ?? table.sheet.head[0];
  const cause = `no column is headed ${wanted}; this row has ${listNames(filledCells(shown.cells).slice(0, 20).map(quoted))}. Choose the column, or give it that heading.`;
  const choices = columnChoices(tableUnder(table.source, table.sheet, guessed), role);
  return refuse('MISSING_COLUMN', cause, { row: shown.number, choices });
}

/** A total, a signature line, a comment or a rule. */
export function isRemark(cells: readonly string[]): boolean {
  const [first = '', ...others] = filledCells(cells);
  if (SIGNATURE.test(first)) return true;
  return TOTAL.test(first) && others.every((cell) => parseFraction(cell, false) !== null || /^[\d\s.,]+$/.test(cell));
}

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
export function forEachRow(
  table: Table,
  keyColumn: number,
  visit: (key: string, cursor: RowCursor) => unknown,
  { ragged = false, quiet = false } = {},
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
  const skipped: Row[] = [];
  let lastData = heading?.number ?? 0;

  for (const cursor = sheet.open(); cursor.next();) {
    if (heading && cursor.number <= heading.number) continue;
    const key = cursor.cell(keyColumn);
    // Nearly every row has a key that ends in a digit and holds no space, and needs no closer look.
    const isOrdinary =
      endsInDigit(key) &&
      !key.includes(' ') &&
      (keyColumn === 0 || key.charCodeAt(0) > 57 || !TOTAL.test(cursor.cell(0)));
    if (!isOrdinary) {
      const cells = cellsOf(cursor);
      if (isDecoration(cells)) continue;
      if (isHeadingAgain(key)) {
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
      if (isRemark(cells) || isNote || (heading && cursor.number === heading.number + 1 && isUnits(cells))) {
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

export function warnOfSkippedRows(source: Source, rows: readonly Row[]): void {
  const named = rows.map(({ number, cells }) => `row ${number} (${quoted(filledCells(cells)[0])})`);
  warn(source, 'ROWS_SKIPPED', `left out as not being data: ${listNames(named, 5)}.`);
}
