import { MAX_MEMBERSHIPS } from '../../limits.ts';
import type { AssayProfile } from '../../run/assay.ts';
import { counted, formatCount, listNames } from '../../wording.ts';
import { unpadWell, type Signal } from '../instruments/signal.ts';
import { columnsFor, hasHeading, type Role } from '../table/headings.ts';
import { Faults, quoted, refuse } from '../table/refusal.ts';
import { hasMoreRows, type RowCursor, type Sheet } from '../table/rows.ts';
import { chooseSheet, warn, type Source } from '../table/source.ts';
import { findColumn, forEachRow, openTable, refuseMissingColumn, type Table } from '../table/table.ts';
import { CT_ADVICE, parseCt, parseOutcome } from '../table/values.ts';
import type { FilePlate } from './context.ts';
import { findValueColumns, splitTargetHeading, type ValueColumns } from './value-columns.ts';

const NAME_ROLES: Role[] = ['pool', 'specimen', 'group', 'label', 'barcode'];
/** Each row is held in memory. This is a test alone for each of the most specimens, and as many pools again. */
const MAX_ROWS = MAX_MEMBERSHIPS / 5;

type Value = Pick<Signal, 'ct' | 'status' | 'outcome'>;

export function headsValues(cells: readonly string[]): boolean {
  return hasHeading(cells, 'result', 'ct') || cells.slice(0, 100).some((cell) => splitTargetHeading(cell) !== null);
}

/** "Detected" and "Positive" are headings too, but not of a row that starts with a pool such as P01. */
const headsResults = (cells: string[]): boolean =>
  hasHeading(cells, ...NAME_ROLES, 'well') ||
  (cells.length > 1 && !/\d/.test(cells[0]) && headsValues(cells.filter((cell) => parseOutcome(cell) === null)));

export const isResultsTable = ({ head }: Sheet): boolean =>
  head.some(({ cells }) => hasHeading(cells, 'pool') && headsValues(cells));

/** Reads the cells of one row and target, and gathers what is wrong or odd about them. */
class ValueReader {
  readonly faults = new Faults();
  private readonly table: Table;
  private readonly odd = { zeros: 0, blanks: [] as string[], unnamed: [] as string[], withoutCt: [] as string[] };

  constructor(table: Table) {
    this.table = table;
  }

  /** Null where the pool is not yet read. */
  read(name: string, cursor: RowCursor, { result, ct: ctColumn }: ValueColumns): Value | null {
    const row = cursor.number;
    const [word, text] = [cursor.cell(result ?? Infinity), cursor.cell(ctColumn ?? Infinity)];
    const [outcome, value] = [parseOutcome(word), parseCt(text)];
    const ct = value.kind === 'number' ? value.ct : null;
    if (outcome === null) {
      const isCt = ctColumn === undefined && parseCt(word).kind !== 'unreadable';
      const columns = { ...this.table.source.options.columns, result: undefined, ct: result };
      const cause = `the result of ${quoted(name)} is ${quoted(word)}. It must be positive, negative, invalid or blank.`;
      const choices = isCt ? [{ label: 'The column holds Ct values', options: { columns } }] : undefined;
      this.faults.add('BAD_RESULT', cause, { row, choices });
    } else if (value.kind === 'unreadable' && outcome !== 'invalid') {
      if (result === undefined && parseOutcome(text) === 'invalid') return { ct, status: 'review', outcome: 'invalid' };
      this.faults.add('BAD_CT', `the Ct of ${quoted(name)} is ${quoted(text)}. ${CT_ADVICE}`, { row });
    } else if (outcome !== 'unread') {
      if (outcome === 'positive' && value.kind === 'none') this.odd.withoutCt.push(name);
      return {
        ct,
        outcome,
        status: outcome === 'positive' ? 'amplified' : outcome === 'negative' ? 'not-amplified' : 'review',
      };
    } else if (result !== undefined) {
      if (ct !== null || value.kind === 'none') this.odd.unnamed.push(name);
    } else if (value.kind === 'blank') this.odd.blanks.push(name);
    else if (value.kind !== 'placeholder' || this.placeholderIsNegative(text, row)) {
      if (value.kind === 'zero') this.odd.zeros++;
      return { ct, status: ct === null ? 'not-amplified' : 'amplified' };
    }
    return null;
  }

  private placeholderIsNegative(text: string, row: number): boolean {
    const { missingCt } = this.table.source.options;
    if (missingCt) return missingCt === 'negative';
    const cause = `the Ct ${quoted(text)} is ambiguous: nothing may have amplified, or the pool may not have been read. Say which, or write "Undetermined" for no amplification.`;
    const choices = [
      { label: 'Nothing amplified', options: { missingCt: 'negative' as const } },
      { label: 'It was not read', options: { missingCt: 'unread' as const } },
    ];
    return refuse('AMBIGUOUS_CT', cause, { row, choices });
  }

  finish(): void {
    this.faults.refuseIfAny();
    const { source } = this.table;
    const { zeros, blanks, unnamed, withoutCt } = this.odd;
    if (zeros > 0)
      warn(source, 'ZERO_CT', `a Ct of 0 or -1 was taken as no amplification, in ${counted(zeros, 'row')}.`);
    if (blanks.length > 0)
      warn(
        source,
        'BLANK_CT',
        `a blank Ct counts as not yet read: ${listNames(blanks)}. If nothing amplified, write "Undetermined".`,
      );
    if (unnamed.length > 0)
      warn(source, 'BLANK_RESULT', `a blank result counts as not yet read, even beside a Ct: ${listNames(unnamed)}.`);
    if (withoutCt.length > 0)
      warn(
        source,
        'RESULT_AGAINST_CT',
        `taken as positive, though the Ct says that nothing amplified: ${listNames(withoutCt)}.`,
      );
  }
}

/** A table that a laboratory has made: a row for each pool or well, with its outcome as a word, a Ct or both. */
export function readResultsTable(source: Source, assay: AssayProfile): FilePlate[] {
  const sheet = chooseSheet(source, isResultsTable, ({ head }) => head.some(({ cells }) => headsValues(cells)));
  const table = openTable(source, sheet, headsResults);
  if (hasMoreRows(sheet, table.heading?.number ?? 0, MAX_ROWS)) {
    refuse('TOO_MANY_RESULTS', `the file holds more than the limit of ${formatCount(MAX_ROWS)} results.`);
  }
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
  return [...plates.values()];
}
