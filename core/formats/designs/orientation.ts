import { counted } from '../../wording.ts';
import type { ReadOptions } from '../files.ts';
import { roleOfHeading } from '../table/headings.ts';
import { refuse } from '../table/refusal.ts';
import { warn, type Source } from '../table/source.ts';

export type Side = NonNullable<ReadOptions['rowsAre']>;

/** A design saves tests, so specimens outnumber pools; by less than this, the counts prove nothing. */
const CLEAR_RATIO = 1.5;

export const otherSide = (side: Side): Side => (side === 'pools' ? 'specimens' : 'pools');

/** What a heading, or a name such as "Pool 3" or "S017", says that it is. */
export function sideOfName(name: string): Side | null {
  const role = roleOfHeading(name);
  if (role === 'pool' || role === 'group' || /^((pool|group|test)[\s_.#-]*\w{1,8}|p[_-]?\d+)$/i.test(name))
    return 'pools';
  if (role === 'specimen' || role === 'barcode') return 'specimens';
  return /^((sample|specimen|individual|subject|patient)[\s_.#-]*\w{1,8}|s[_-]?\d+)$/i.test(name) ? 'specimens' : null;
}

/** What most of the names say. */
export function sideOfNames(names: readonly string[]): Side | null {
  const sides = names.slice(0, 200).map(sideOfName);
  const share = (side: Side): number => sides.filter((other) => other === side).length / sides.length;
  return share('pools') > 0.5 ? 'pools' : share('specimens') > 0.5 ? 'specimens' : null;
}

/** What the rows are by the user's word, else by the names on both sides; null if they are silent or disagree. */
export function namedSide({ options }: Source, ofRows: Side | null, ofOthers: Side | null): Side | null {
  if (options.rowsAre) return options.rowsAre;
  return ofRows === ofOthers ? null : (ofRows ?? (ofOthers && otherSide(ofOthers)));
}

/** What the rows are by their number. It says what it assumed, and asks if the numbers are close. */
export function countedSide(source: Source, rowCount: number, otherCount: number): Side {
  const describe = (side: Side): string => {
    const [specimens, pools] = side === 'specimens' ? [rowCount, otherCount] : [otherCount, rowCount];
    return `${counted(specimens, 'specimen')} in ${counted(pools, 'pool')}`;
  };
  if (Math.max(rowCount, otherCount) < CLEAR_RATIO * Math.min(rowCount, otherCount)) {
    const cause = `the orientation is ambiguous: nothing says whether the rows are specimens (${describe('specimens')}) or pools (${describe('pools')}). Say which, or name the rows "Pool 1", "Pool 2" or "Sample 1", "Sample 2".`;
    const choices = (['specimens', 'pools'] as const).map((rowsAre) => ({
      label: `Rows are ${rowsAre}: ${describe(rowsAre)}`,
      options: { rowsAre },
    }));
    refuse('AMBIGUOUS_ORIENTATION', cause, { choices });
  }
  const side = rowCount > otherCount ? 'specimens' : 'pools';
  warn(source, 'ORIENTATION_ASSUMED', `the rows were taken to be ${side}, which gives ${describe(side)}.`);
  return side;
}
