import type { AssayProfile } from '../../run/assay.ts';
import { headingKey, roleOfHeading } from '../table/headings.ts';
import { filledCells } from '../table/rows.ts';
import { findColumn, type Table } from '../table/table.ts';
import { parseCt, parseOutcome } from '../table/values.ts';
import { refuseRivalColumn } from './rival-columns.ts';

/** Where one target's outcome stands, as a word, a Ct or both. */
export interface ValueColumns {
  target: string;
  result?: number;
  ct?: number;
}

const CT_WORD = /(?<![\p{L}\p{N}])(c\(?[tqpт]\)?|crt)([\s_-]?(value|wert))?(?![\p{L}\p{N}])/iu;
const RESULT_WORD = /(?<![\p{L}\p{N}])(result|outcome|call|interpretation)(?![\p{L}\p{N}])/iu;
const STATISTIC = /mean|av(era)?ge?|median|sd|dev|delta|[δ∆]|conf|thresh|cut|limit|comment|date|time|note|^by$/i;
/** Words that can only be a test's outcome; "yes" or 1 could answer any question. */
const PLAIN_OUTCOME = /^(pos|neg|(not|non|un)?[\s_-]?(detected|reactive))/i;

/** "N1 Ct", "Ct_N1" and "Result (N1)" hold the target N1. */
export function splitTargetHeading(heading: string): { target: string; role: 'ct' | 'result' } | null {
  const role = CT_WORD.test(heading) ? 'ct' : RESULT_WORD.test(heading) ? 'result' : null;
  const target = heading.replace(role === 'ct' ? CT_WORD : RESULT_WORD, '').replace(/^[\s_.:(-]+|[\s_.:)-]+$/g, '');
  return role && heading.length < 80 && !STATISTIC.test(target) ? { target, role } : null;
}

const cellsUnder = ({ sample }: Table, column: number): string[] =>
  filledCells(sample.slice(0, Math.ceil(sample.length * 0.8)).map(({ cells }) => cells[column] ?? ''));

export function holdsOutcomeWords(cells: readonly string[]): boolean {
  const known = cells.filter((cell) => parseOutcome(cell) !== null);
  return known.length >= 0.75 * cells.length && known.some((cell) => PLAIN_OUTCOME.test(cell));
}

function roleOfCells(cells: readonly string[]): 'ct' | 'result' {
  const isCt = (cell: string): boolean => parseOutcome(cell) === null && parseCt(cell).kind !== 'unreadable';
  return cells.some(isCt) ? 'ct' : 'result';
}

/** Columns for one target each: headed with its name and "Ct" or "result", or with a name that the assay knows. */
function targetColumns(table: Table, known: ReadonlySet<string>): ValueColumns[] {
  const byTarget = new Map<string, ValueColumns>();
  table.headings.slice(0, 100).forEach((heading, column) => {
    if (heading === '' || roleOfHeading(heading) !== null) return;
    const cells = cellsUnder(table, column);
    const isTarget = known.has(headingKey(heading)) || holdsOutcomeWords(cells);
    const found = splitTargetHeading(heading) ?? (isTarget ? { target: heading, role: roleOfCells(cells) } : null);
    if (!found) return;
    const key = headingKey(found.target);
    byTarget.set(key, { target: found.target, [found.role]: column, ...byTarget.get(key) });
  });
  return [...byTarget.values()];
}

/** Without a heading, a pool is followed by its outcome, its Ct, or both. */
function bareColumns(table: Table): ValueColumns[] {
  const [second, third] = [cellsUnder(table, 1), cellsUnder(table, 2)];
  if (second.length === 0 || table.sample.some(({ cells }) => cells.length > 3)) return [];
  if (roleOfCells(second) === 'ct') return third.length === 0 ? [{ target: '', ct: 1 }] : [];
  return [{ target: '', result: 1, ct: 2 }];
}

/** Brackets hold a remark in "Ct (cycles)", but a target if the assay knows it or another column has other ones. */
function withTargetsFirst(table: Table, known: ReadonlySet<string>): Table {
  const splits = table.headings.map((heading) => (/^[^(]+\(.+\)$/.test(heading) ? splitTargetHeading(heading) : null));
  const headings = table.headings.map((heading, column) => {
    const { target = '', role } = splits[column] ?? {};
    const isTarget = known.has(headingKey(target)) || splits.filter((other) => other?.role === role).length > 1;
    return target !== '' && isTarget ? `${target} ${role}` : heading;
  });
  return { ...table, headings };
}

export function findValueColumns(given: Table, { pathogens, wellRules }: AssayProfile): ValueColumns[] {
  const names = [
    ...pathogens.flatMap(({ name, targets }) => [name, ...targets]),
    wellRules.internalControl?.target ?? '',
  ];
  const known = new Set(filledCells(names.map(headingKey)));
  const table = withTargetsFirst(given, known);
  const chosen = table.source.options.columns;
  const [result, ct] = [findColumn(table, 'result'), findColumn(table, 'ct')];
  if (chosen?.result !== undefined || chosen?.ct !== undefined) return [{ target: '', result, ct }];
  if (!table.heading) return chosen?.pool ? [] : bareColumns(table);
  const others = targetColumns(table, known);
  // "Status" may also say how far the work has come.
  const isProgress =
    result !== undefined &&
    headingKey(table.headings[result]) === 'status' &&
    (ct !== undefined || others.length > 0) &&
    !holdsOutcomeWords(cellsUnder(table, result));
  if (result !== undefined && !isProgress) {
    refuseRivalColumn(table, { role: 'result', column: result, others: [ct] }, wellRules.ctCutoff);
    return [{ target: '', result, ct }];
  }
  if (ct === undefined) return others;
  refuseRivalColumn(table, { role: 'ct', column: ct, others: others.map((other) => other.ct) }, wellRules.ctCutoff);
  // Beside a plain "Ct", a lone column of outcomes is its result, and further Ct columns are other targets.
  return others.length === 1 && others[0].ct === undefined ? [{ ...others[0], ct }] : [{ target: '', ct }, ...others];
}
