import type { Outcome } from '../../inference/model.ts';
import { counted, listNames } from '../../wording.ts';
import type { Signal } from '../instruments/signal.ts';
import { Faults, quoted, refuse } from '../table/refusal.ts';
import type { RowCursor } from '../table/rows.ts';
import { warn } from '../table/source.ts';
import type { Table } from '../table/table.ts';
import { CT_ADVICE, parseCt, parseOutcome } from '../table/values.ts';
import type { ValueColumns } from './value-columns.ts';

type Value = Pick<Signal, 'ct' | 'status' | 'outcome'>;

const STATUSES: Record<Outcome, Signal['status']> = {
  positive: 'amplified',
  negative: 'not-amplified',
  invalid: 'review',
};
const DASH = /^[-−–—]$/;

/** Reads the cells of one row and target, and gathers what is wrong or odd about them. */
export class ValueReader {
  readonly faults = new Faults();
  private readonly table: Table;
  private readonly blankCts: string[] = [];
  private readonly blankResults: string[] = [];
  private readonly positivesWithoutCt: string[] = [];
  private zeroCount = 0;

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
      return null;
    }
    if (value.kind === 'unreadable' && outcome !== 'invalid') {
      if (result === undefined && parseOutcome(text) === 'invalid') return { ct, status: 'review', outcome: 'invalid' };
      this.faults.add('BAD_CT', `the Ct of ${quoted(name)} is ${quoted(text)}. ${CT_ADVICE}`, { row });
      return null;
    }
    if (result === undefined) {
      if (value.kind === 'blank') this.blankCts.push(name);
      if (value.kind === 'zero') this.zeroCount++;
      if (value.kind === 'blank' || (value.kind === 'placeholder' && !this.meansNegative(text, row))) return null;
      return { ct, status: ct === null ? 'not-amplified' : 'amplified' };
    }
    if (outcome === 'unread') {
      if (ct !== null || value.kind === 'none') this.blankResults.push(name);
      return null;
    }
    if (DASH.test(word) && this.spellsOutNegatives(result) && !this.meansNegative(word, row)) return null;
    if (outcome === 'positive' && value.kind === 'none') this.positivesWithoutCt.push(name);
    return { ct, outcome, status: STATUSES[outcome] };
  }

  /** Beside "+" a dash is a minus. Beside "negative" it may only fill an empty cell. */
  private spellsOutNegatives(column: number): boolean {
    const words = this.table.sample.map(({ cells }) => cells[column] ?? '');
    return !words.includes('+') && words.some((word) => !DASH.test(word) && parseOutcome(word) === 'negative');
  }

  private meansNegative(text: string, row: number): boolean {
    const { missingCt } = this.table.source.options;
    if (missingCt) return missingCt === 'negative';
    const cause = `${quoted(text)} is ambiguous: the pool may be negative, or not yet read. Say which, or write "negative" (as a Ct, "Undetermined") or leave it blank.`;
    const choices = [
      { label: 'It is negative', options: { missingCt: 'negative' as const } },
      { label: 'It is not yet read', options: { missingCt: 'unread' as const } },
    ];
    return refuse('AMBIGUOUS_RESULT', cause, { row, choices });
  }

  finish(): void {
    this.faults.refuseIfAny();
    const { source } = this.table;
    const say = (code: string, names: string[], sentence: string): void => {
      if (names.length > 0) warn(source, code, `${sentence}: ${listNames(names)}.`);
    };
    if (this.zeroCount > 0) {
      warn(source, 'ZERO_CT', `a Ct of 0 or -1 was taken as no amplification, in ${counted(this.zeroCount, 'row')}.`);
    }
    say('BLANK_CT', this.blankCts, 'a blank Ct counts as not yet read (write "Undetermined" if nothing amplified)');
    say('BLANK_RESULT', this.blankResults, 'a blank result counts as not yet read, even beside a Ct');
    say('RESULT_AGAINST_CT', this.positivesWithoutCt, 'taken as positive, though the Ct says that nothing amplified');
  }
}
