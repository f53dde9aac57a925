/** Specimens of types that may not mix get a design each, and share the pools out between them. */
import { fail, ok, type Result } from '../result.ts';
import { listNames } from '../wording.ts';
import type { Specimen } from './design.ts';
import { binomial } from './auto/sharing.ts';

export interface TypeGroup {
  /** As first written. */
  type: string;
  specimens: number[];
}

/** Each specimen's entry in a column of the list, whose heading matches in any letter case. */
export function typesInColumn(specimens: readonly Specimen[], column: string): Result<string[]> {
  const headings = new Set<string>();
  for (const { fields } of specimens) for (const heading in fields) headings.add(heading);
  const heading = headings.has(column)
    ? column
    : [...headings].find((each) => each.toUpperCase() === column.trim().toUpperCase());
  if (heading === undefined) {
    const others = headings.size > 0 ? ` Its further columns are ${listNames([...headings])}.` : '';
    return fail('UNKNOWN_COLUMN', `The specimen list has no column "${column}".${others}`);
  }
  return ok(specimens.map(({ fields }) => (Object.hasOwn(fields, heading) ? fields[heading] : '')));
}

/** Types match in any letter case. Specimens without one are a type of their own. */
export function groupByType(types: readonly string[]): TypeGroup[] {
  const groups = Map.groupBy(types.keys(), (specimen) => types[specimen].trim().toUpperCase());
  return Array.from(groups.values(), (specimens) => ({ type: types[specimens[0]].trim(), specimens }));
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

function leastPoolsOf(specimenCount: number, overlap: number, maxPoolSize: number): number {
  return Math.max(overlap, Math.ceil((specimenCount * overlap) / maxPoolSize));
}

/** The fewest pools for types with these numbers of specimens. */
export function leastPoolCount(counts: readonly number[], overlap: number, maxPoolSize: number): number {
  return sum(counts.map((count) => leastPoolsOf(count, overlap, maxPoolSize)));
}

/** The fewest pools in which no two specimens need be in the very same ones, as in Dorfman's scheme they always are. */
export function poolsToTellApart(specimenCount: number, overlap: number): number {
  let poolCount = overlap;
  while (overlap > 1 && binomial(poolCount, overlap) < specimenCount) poolCount++;
  return poolCount;
}

/**
 * Each type's pools, all as equal in size as they can be. If the pools allow, a rare type gets enough that no two of
 * its specimens are in the very same ones. `poolCount` lies from `leastPoolCount` to the number of memberships.
 */
export function sharePools(
  counts: readonly number[],
  poolCount: number,
  overlap: number,
  maxPoolSize: number,
): number[] {
  if (counts.length === 1) return [poolCount];
  const needed = counts.map((count) => leastPoolsOf(count, overlap, maxPoolSize));
  const wanted = counts.map((count, type) => Math.max(needed[type], poolsToTellApart(count, overlap)));
  const least = sum(wanted) <= poolCount ? wanted : needed;
  const sharesAt = (poolSize: number): number[] =>
    counts.map((count, type) => Math.max(least[type], Math.ceil((count * overlap) / poolSize)));
  // The smallest pool size that the pools suffice for, by bisection; what they have to spare goes to the next in line.
  let [tooSmall, enough] = [1, sum(counts) * overlap];
  for (let step = 0; step < 48; step++) {
    const middle = Math.sqrt(tooSmall * enough);
    if (sum(sharesAt(middle)) <= poolCount) enough = middle;
    else tooSmall = middle;
  }
  const [shares, greedy] = [sharesAt(enough), sharesAt(tooSmall)];
  let spare = poolCount - sum(shares);
  return shares.map((share, type) => {
    const extra = Math.min(spare, greedy[type] - share);
    spare -= extra;
    return share + extra;
  });
}
