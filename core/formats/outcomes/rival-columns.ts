import { headingKey, roleOfHeading } from '../table/headings.ts';
import { quoted, refuse } from '../table/refusal.ts';
import { columnChoices, type Table } from '../table/table.ts';
import { parseCt, parseOutcome } from '../table/values.ts';

export interface ReadColumn {
  role: 'result' | 'ct';
  column: number;
  /** Columns that are read as something else. */
  others: readonly (number | undefined)[];
}

/** What sets a second reading of the same pool apart, as in "Retest result", "Result 2" or "Ct2". */
const AGAIN = /re(test|peat|run|plicate|p)(ed)?|confirm(ed|ation|atory)?|corrected|duplicate|second|final|\d+/g;

function isRival(heading: string, role: ReadColumn['role']): boolean {
  const key = headingKey(heading);
  // A status may say how far the work has come.
  if (key === 'status') return false;
  if (/^re(test|peat|run)$/.test(key)) return role === 'result';
  return [heading, key.replace(AGAIN, '')].some((name) => roleOfHeading(name) === role);
}

/** Only one column is read, so a positive that stands in another of the same meaning must not be passed over. */
export function refuseRivalColumn(table: Table, { role, column, others }: ReadColumn, ctCutoff: number): void {
  const { sheet, heading, headings } = table;
  const rivals = headings
    .slice(0, 100)
    .flatMap((text, other) => (other !== column && !others.includes(other) && isRival(text, role) ? other : []));
  if (rivals.length === 0) return;
  const isPositive = (text: string): boolean => {
    if (role === 'result') return parseOutcome(text) === 'positive';
    const value = parseCt(text);
    return value.kind === 'number' && value.ct < ctCutoff;
  };
  // Under "Repeat", a yes only asks for one.
  const isWish = (other: number, text: string): boolean =>
    /^re(test|peat|run)$/.test(headingKey(headings[other])) && /^(y|yes|true|1)$/i.test(text);
  for (const cursor = sheet.open(); cursor.next();) {
    if (cursor.number <= (heading?.number ?? 0) || isPositive(cursor.cell(column))) continue;
    const rival = rivals.find((other) => {
      const text = cursor.cell(other);
      return text !== headings[other] && isPositive(text) && !isWish(other, text);
    });
    if (rival === undefined) continue;
    const [own, its] = [column, rival].map((at) => `${quoted(headings[at])} is ${quoted(cursor.cell(at))}`);
    const cause = `${own}, but ${its}. Choose the column that counts, or give each reading a row of its own.`;
    refuse('AMBIGUOUS_COLUMN', cause, { row: cursor.number, choices: columnChoices(table, role, [column, rival]) });
  }
}
