import { MAX_SPECIMENS } from '../limits.ts';
import { isRackScan, openRackScan, type RackScan } from './instruments/rack-scan.ts';
import { scanRows } from './table/data-rows.ts';
import { hasHeading, SPECIMEN_ROLES } from './table/headings.ts';
import { quoted, refuse, refuseLimit } from './table/refusal.ts';
import { filledCells, type Sheet } from './table/rows.ts';
import { chooseSheet, warn, type Source } from './table/source.ts';
import { findColumn, guessHeading, openTable, refuseMissingColumn, type Table } from './table/table.ts';
import { parseFraction } from './table/values.ts';

export interface Columns {
  id: number;
  prior?: number;
}

/** Without a heading, only identifiers alone, or identifiers and priors, are plain enough. */
function bareColumns(table: Table): Columns {
  const { source, sheet, sample } = table;
  const guessed = source.options.headerRow === undefined ? guessHeading(sheet) : null;
  const isPrior = (cell: string = ''): boolean =>
    cell === '' || (/[.,%]/.test(cell) && parseFraction(cell, false) !== null);
  if (guessed && sample.every(({ cells }) => cells.length === 1)) {
    const cause = `${quoted(guessed.cells[0])} could be a heading or a specimen. Say which, or head the column "specimen".`;
    const choices = [
      { label: 'It is a heading', options: { headerRow: sheet.head.indexOf(guessed), columns: { specimen: 0 } } },
      { label: 'It is a specimen', options: { headerRow: null } },
    ];
    refuse('AMBIGUOUS_HEADING', cause, { row: guessed.number, choices });
  }
  if (sample.every(({ cells }) => filledCells(cells).length === 1 && cells.length === sample[0].cells.length)) {
    return { id: sample[0].cells.length - 1 };
  }
  if (!guessed && sample.every(({ cells }) => cells.length <= 2 && isPrior(cells[1]))) return { id: 0, prior: 1 };
  return refuseMissingColumn(table, 'specimen');
}

/** "Risk" may also head words, such as high and low, which are kept for the report. */
function findPrior(table: Table): number | undefined {
  const { source, headings, sample } = table;
  const column = findColumn(table, 'prior');
  if (column === undefined || source.options.columns?.prior !== undefined || !/^risk$/i.test(headings[column]))
    return column;
  const entries = filledCells(sample.map(({ cells }) => cells[column] ?? ''));
  if (entries.length === 0 || entries.some((entry) => /\d/.test(entry))) return column;
  warn(source, 'RISK_NOT_USED', `${quoted(headings[column])} holds words, not probabilities, and gives no priors.`);
  return undefined;
}

function findColumns(table: Table): Columns {
  const id = findColumn(table, 'specimen', SPECIMEN_ROLES);
  if (id !== undefined) return { id, prior: findPrior(table) };
  return table.heading ? refuseMissingColumn(table, 'specimen') : bareColumns(table);
}

/** Counts first, so that a list past the limit costs no memory. */
function refuseLongList(table: Table, idColumn: number): void {
  if (table.sheet.mostRows <= MAX_SPECIMENS) return;
  let count = 0;
  scanRows(table, idColumn, (id) => id.isEmpty || ++count <= MAX_SPECIMENS, { quiet: true });
  if (count > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
}

const headsList = (cells: string[]): boolean => hasHeading(cells, ...SPECIMEN_ROLES);
const isList = ({ head }: Sheet): boolean => head.some(({ cells }) => headsList(cells));
const isListAlone = ({ head }: Sheet): boolean =>
  head.some(({ cells }) => headsList(cells) && !hasHeading(cells, 'pool', 'ct'));

/** Finds the layout of a list or a rack scan, and refuses one that is past the limit. */
export function openSpecimens(source: Source): { scan: RackScan } | { table: Table; columns: Columns } {
  const sheet = chooseSheet(source, isListAlone, isList, isRackScan);
  if (!source.options.columns && isRackScan(sheet)) return { scan: openRackScan(sheet) };
  const table = openTable(source, sheet, headsList);
  const columns = findColumns(table);
  refuseLongList(table, columns.id);
  return { table, columns };
}
