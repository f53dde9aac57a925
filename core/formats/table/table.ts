import { listNames } from '../../wording.ts';
import type { ColumnRole, ReadProblem } from '../files.ts';
import { columnsFor, roleOfHeading, type Role } from './headings.ts';
import { quoted, refuse } from './refusal.ts';
import { filledCells, type Row, type Sheet, type UnreadText } from './rows.ts';
import type { Source } from './source.ts';

export interface Table {
  source: Source;
  sheet: Sheet;
  /** Null for a table without one. */
  heading: Row | null;
  headings: string[];
  /** The first rows under the heading. */
  sample: Row[];
}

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

/** All that follows the heading, if the table is a text file. */
export function bodyOf({ sheet, heading }: Table): UnreadText | undefined {
  const cursor = sheet.open();
  while (heading && cursor.next() && cursor.number < heading.number);
  return cursor.unread?.();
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
