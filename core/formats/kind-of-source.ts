import { gridRows } from './designs/grid.ts';
import { isMatrix } from './designs/matrix.ts';
import { sideOfNames } from './designs/orientation.ts';
import { withNamesFirst } from './designs/tidy-grid.ts';
import type { FileKind } from './files.ts';
import { isExport } from './instruments/exports.ts';
import { isRackScan } from './instruments/rack-scan.ts';
import { headsValues } from './outcomes/results-table.ts';
import { holdsOutcomeWords } from './outcomes/value-columns.ts';
import { hasHeading, headingKey, roleOfHeading, SPECIMEN_ROLES } from './table/headings.ts';
import { refuse } from './table/refusal.ts';
import { filledCells, type Row, type Sheet } from './table/rows.ts';
import type { Source } from './table/source.ts';
import { findHeading } from './table/table.ts';
import { parseCt, parseNumber } from './table/values.ts';

const columnOf = (rows: readonly Row[], column: number): string[] =>
  filledCells(rows.map(({ cells }) => cells[column] ?? ''));

/** Each pool once, with one number or "Undetermined". */
function listsCts(rows: readonly Row[]): boolean {
  const pools = columnOf(rows, 0);
  const hasCt = ({ cells }: Row): boolean => cells.length <= 2 && parseCt(cells[1] ?? '').kind !== 'unreadable';
  return new Set(pools).size === pools.length && rows.every(hasCt);
}

/** Null where the heading leaves it open. */
function kindOfHeading(heading: readonly string[]): FileKind | null {
  if (hasHeading(heading, 'pool') && hasHeading(heading, 'specimen', 'barcode')) return 'design';
  if (hasHeading(heading, 'prior')) return 'specimens';
  // A list of specimens may have a "Status" of its own.
  if (headsValues(heading.filter((cell) => headingKey(cell) !== 'status'))) return 'results';
  const hasOwnWords = heading.some((cell) => /^\D{3,}$/.test(cell) && roleOfHeading(cell) === null);
  return hasOwnWords && !hasHeading(heading, 'pool') && sideOfNames(heading.slice(1)) !== 'pools' ? 'specimens' : null;
}

function kindOfSheet(sheet: Sheet): FileKind {
  if (isRackScan(sheet)) return 'specimens';
  const heading = findHeading(sheet, (cells) => hasHeading(cells, 'pool', 'well', ...SPECIMEN_ROLES))?.cells ?? [];
  const rows = gridRows(withNamesFirst(sheet).head);
  const body = rows.length > 1 ? rows.slice(1) : rows;
  if (rows.every(({ cells }) => cells.length < 2)) return 'specimens';
  const namesPools = hasHeading(heading, 'pool') || sideOfNames(columnOf(body, 0)) === 'pools';
  const hasWords = [1, 2, 3].some((column) => holdsOutcomeWords(columnOf(body, column)));
  const headed = kindOfHeading(heading);
  if (headed !== 'design' && hasWords && (namesPools || heading.length === 0)) return 'results';
  if (headed) return headed;
  if (namesPools) return listsCts(body) ? 'results' : 'design';
  const members = body.flatMap(({ cells }) => filledCells(cells.slice(1, 50)));
  const areNumbered = heading.length === 0 && members.every((cell) => Number.isInteger(parseNumber(cell)));
  const listsPools = [members, rows[0].cells.slice(1)].some((names) => sideOfNames(names) === 'pools');
  return areNumbered || listsPools || isMatrix(rows) ? 'design' : 'specimens';
}

export function kindOfSource(source: Source): FileKind {
  if (isExport(source)) return 'results';
  const chosen = source.sheets.filter(({ name }) => name === source.options.sheet);
  const sheets = chosen.length > 0 ? chosen : source.sheets;
  const tables = sheets.filter(({ head }) => head.some(({ cells }) => hasHeading(cells, 'pool', ...SPECIMEN_ROLES)));
  const candidates = tables.length > 0 ? tables : sheets;
  const kinds = new Set(candidates.map(kindOfSheet));
  if (kinds.size === 1) return [...kinds][0];
  const choices = candidates.map(({ name }) => ({ label: name, options: { sheet: name } }));
  return refuse('AMBIGUOUS_SHEET', 'its sheets hold different kinds of table. Choose one.', { choices });
}
