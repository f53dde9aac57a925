import { MAX_MEMBERSHIPS } from '../../limits.ts';
import type { AssayProfile } from '../../run/assay.ts';
import { formatCount } from '../../wording.ts';
import { findExportColumns } from '../instruments/columns.ts';
import { isExport } from '../instruments/exports.ts';
import { unpadWell } from '../instruments/signal.ts';
import { forEachRow } from '../table/data-rows.ts';
import { columnsFor, hasHeading, type Role } from '../table/headings.ts';
import { quoted, refuse } from '../table/refusal.ts';
import { hasMoreRows, type Sheet } from '../table/rows.ts';
import { chooseSheet, warn, type Source } from '../table/source.ts';
import { findColumn, openTable, refuseMissingColumn, type Table } from '../table/table.ts';
import { parseOutcome } from '../table/values.ts';
import type { FilePlate } from './context.ts';
import { findValueColumns, splitTargetHeading } from './value-columns.ts';
import { ValueReader } from './value-reader.ts';

const NAME_ROLES: Role[] = ['pool', 'specimen', 'group', 'label', 'barcode'];
/** Each row is held in memory. This is a test alone for each of the most specimens, and as many pools again. */
const MAX_ROWS = MAX_MEMBERSHIPS / 5;

export function headsValues(cells: readonly string[]): boolean {
  return hasHeading(cells, 'result', 'ct') || cells.slice(0, 100).some((cell) => splitTargetHeading(cell) !== null);
}

/** "Detected" and "Positive" are headings too, but not of a row that starts with a pool such as P01. */
const headsResults = (cells: string[]): boolean =>
  hasHeading(cells, ...NAME_ROLES, 'well') ||
  (cells.length > 1 && !/\d/.test(cells[0]) && headsValues(cells.filter((cell) => parseOutcome(cell) === null)));

const isResultsTable = ({ head }: Sheet): boolean =>
  head.some(({ cells }) => hasHeading(cells, 'pool') && headsValues(cells));

/** A table of wells that names pools, or gives a person's word for each, is the laboratory's own. */
function isHomeMade({ sheets, options, rdml }: Source): boolean {
  const hasOwnWords = (cells: string[]): boolean => {
    const columns = findExportColumns(cells);
    return (
      columns?.format === 'qpcr-table' &&
      hasHeading(
        cells.filter((_, column) => !columns.calls.includes(column)),
        'result',
      )
    );
  };
  if (options.columns && !rdml) return true;
  return sheets.some((sheet) => isResultsTable(sheet) || sheet.head.some(({ cells }) => hasOwnWords(cells)));
}

export function holdsResultsTable(source: Source): boolean {
  return !isExport(source) || isHomeMade(source);
}

/** Refuses a table that is past the limit. */
export function openResultsTable(source: Source): Table {
  const sheet = chooseSheet(source, isResultsTable, ({ head }) => head.some(({ cells }) => headsValues(cells)));
  const table = openTable(source, sheet, headsResults);
  if (hasMoreRows(sheet, table.heading?.number ?? 0, MAX_ROWS)) {
    refuse('TOO_MANY_RESULTS', `the file holds more than the limit of ${formatCount(MAX_ROWS)} results.`);
  }
  return table;
}

/** A table that a laboratory has made: a row for each pool or well, with its outcome as a word, a Ct or both. */
export function readResultsTable(source: Source, assay: AssayProfile): FilePlate[] {
  const table = openResultsTable(source);
  const [[wellColumn], [plateColumn]] = (['well', 'rack'] as const).map((role) => columnsFor(table.headings, [role]));
  const nameColumn = findColumn(table, 'pool', NAME_ROLES) ?? (table.heading ? undefined : 0);
  const keyColumn = nameColumn ?? wellColumn ?? refuseMissingColumn(table, 'pool');
  const targetColumn = findColumn(table, 'target');
  const valueColumns = findValueColumns(table, assay);
  if (valueColumns.length === 0) refuseMissingColumn(table, 'result', '"result" or "ct"');

  const reader = new ValueReader(table);
  const plates = new Map<string, FilePlate>();
  forEachRow(table, keyColumn, (key, cursor) => {
    const [row, name] = [cursor.number, cursor.cell(plateColumn ?? Infinity)];
    const well = wellColumn === undefined ? '' : (unpadWell(cursor.cell(wellColumn)) ?? '');
    for (const columns of valueColumns) {
      const value = reader.read(key, cursor, columns);
      if (!value) continue;
      if (key === '') return reader.faults.add('BLANK_POOL', 'the row has a result, but no pool.', { row });
      if (nameColumn === undefined && well === '')
        return reader.faults.add('BAD_WELL', `${quoted(key)} is not a well, such as A1.`, { row });
      const plate = plates.get(name) ?? { name, signals: [], origin: source, namesPools: nameColumn !== undefined };
      const target = cursor.cell(targetColumn ?? Infinity) || columns.target;
      plate.signals.push({ well, sample: nameColumn === undefined ? '' : key, target, row, ...value });
      plates.set(name, plate);
    }
  });
  reader.finish();
  if (plates.size === 0) warn(source, 'NO_READINGS', 'no pool has a result yet.');
  return [...plates.values()];
}
