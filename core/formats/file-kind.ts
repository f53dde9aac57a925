import { ok, type Result } from '../result.ts';
import { gridRows } from './designs/grid.ts';
import { isMatrix } from './designs/matrix.ts';
import { sideOfNames } from './designs/orientation.ts';
import { withNamesFirst } from './designs/tidy-grid.ts';
import type { FileKind, InputFile, ReadOptions, ReadProblem } from './files.ts';
import { isExport } from './instruments/exports.ts';
import { isRackScan } from './instruments/rack-scan.ts';
import { headsValues } from './outcomes/results-table.ts';
import { holdsOutcomeWords } from './outcomes/value-columns.ts';
import { hasHeading, headingKey, SPECIMEN_ROLES } from './table/headings.ts';
import { refuse } from './table/refusal.ts';
import { filledCells, type Sheet } from './table/rows.ts';
import { readSource, type Source } from './table/source.ts';
import { findHeading } from './table/table.ts';
import { parseCt, parseNumber } from './table/values.ts';

function kindOfSheet(sheet: Sheet): FileKind {
  const heading = findHeading(sheet, (cells) => hasHeading(cells, 'pool', 'well', ...SPECIMEN_ROLES))?.cells ?? [];
  const rows = gridRows(withNamesFirst(sheet).head);
  const column = (index: number): string[] => filledCells(rows.slice(1).map(({ cells }) => cells[index] ?? ''));
  const hasWords = [1, 2, 3].some((index) => holdsOutcomeWords(column(index)));
  if (hasHeading(heading, 'pool') && hasHeading(heading, 'specimen', 'barcode')) return 'design';
  if (hasHeading(heading, 'prior') || isRackScan(sheet)) return 'specimens';
  // A list of specimens may have a "Status" of its own.
  if (headsValues(heading.filter((cell) => headingKey(cell) !== 'status'))) return 'results';
  const namesPools = hasHeading(heading, 'pool') || sideOfNames(column(0)) === 'pools';
  if (hasWords && (namesPools || heading.length === 0)) return 'results';
  if (
    namesPools &&
    rows.every(({ cells }) => cells.length <= 2) &&
    column(1).every((cell) => parseCt(cell).kind !== 'unreadable' || cell === '1')
  ) {
    if (new Set(column(0)).size === column(0).length) return 'results';
  }
  const members = rows.slice(1).flatMap(({ cells }) => filledCells(cells.slice(1, 50)));
  const listsPools =
    sideOfNames(members) === 'pools' ||
    (heading.length === 0 && members.length > 0 && members.every((cell) => Number.isInteger(parseNumber(cell))));
  return namesPools || listsPools || isMatrix(rows) || sideOfNames(rows[0]?.cells.slice(1) ?? []) === 'pools'
    ? 'design'
    : 'specimens';
}

function kindOf(source: Source): FileKind {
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

/** Whether a file holds specimens, a design or results, by its content. */
export function detectFileKind(file: InputFile, options: ReadOptions = {}): Result<FileKind, ReadProblem> {
  const read = readSource(file, options, (source) => ({ kind: kindOf(source) }));
  return read.ok ? ok(read.value.kind) : read;
}
