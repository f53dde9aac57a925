import type { Random } from '../../random.ts';
import type { Columns, DesignSize } from '../columns.ts';
import { kirkmanCapacity, kirkmanColumns } from '../families/kirkman.ts';
import { randomColumns } from '../random-design.ts';
import { codedColumns, codeWithin } from './coded.ts';
import { Sharing } from './sharing.ts';
import { reduceSharing } from './swap-search.ts';

/** For one search: some tenths of a second, spent only on a design at the very edge of what is possible. */
export const FULL_EFFORT = 1.2e8;
/** The share of it for a search whose failure costs little. */
const LIGHT_SHARE = 0.1;
/** With more pools than this to a specimen, a random design is as good as any that a search finds. */
const GREATEST_SEARCHED_OVERLAP = 32;

/** The most specimens of which no two share `setSize` pools (Johnson's bound on constant-weight codes). */
function johnsonBound({ poolCount, overlap }: DesignSize, setSize: number): number {
  let bound = 1;
  for (let step = setSize - 1; step >= 0; step--) bound = Math.floor((bound * (poolCount - step)) / (overlap - step));
  return bound;
}

/** The numbers of pools that two specimens might be kept from sharing, the boldest first. */
export function setSizesToTry(size: DesignSize): number[] {
  const { specimenCount, poolCount, overlap } = size;
  if (overlap < 2 || overlap > GREATEST_SEARCHED_OVERLAP || specimenCount < 2) return [];
  const meanShared = (overlap * ((specimenCount * overlap) / poolCount - 1)) / (specimenCount - 1);
  const possible = (setSize: number): boolean =>
    setSize - 1 >= meanShared - 1e-9 && johnsonBound(size, setSize) >= specimenCount;
  // Where some specimens must share all their pools, the aim is as few of them as can be.
  return Array.from({ length: overlap - 1 }, (_, index) => index + 2).filter(
    (setSize) => setSize === overlap || possible(setSize),
  );
}

/** Makes as few specimens as it can share two pools, which is what misleads a decoder most often. */
function thinOutPairs(size: DesignSize, columns: Columns, keptSetSize: number, effort: number, random: Random): void {
  if (keptSetSize > 2 && Sharing.fits(size, 2) && Sharing.fits(size, keptSetSize))
    reduceSharing(size, columns, { setSize: 2, keptSetSize, effort: effort * LIGHT_SHARE }, random);
}

/** Pools of equal size, of which two specimens share as few as a search or a code can bring about. */
export function optimisedColumns(size: DesignSize, effort: number, random: Random): Columns {
  const searched = randomColumns(size, random);
  const code = codeWithin(size);
  for (const setSize of setSizesToTry(size)) {
    const searchable = Sharing.fits(size, setSize);
    const clears = (columns: Columns, share: number): boolean =>
      reduceSharing(size, columns, { setSize, effort: effort * share }, random) === 0;
    const codeWillDo = code !== null && code.degree < setSize;
    // The search goes first: a code's regularity gives more sets of positives the very same outcomes.
    let found = searchable && clears(searched, codeWillDo ? LIGHT_SHARE : 1) ? searched : null;
    if (!found && codeWillDo) {
      const coded = codedColumns(size, code, random);
      found = !searchable || clears(coded, 1) ? coded : clears(searched, 1) ? searched : null;
    }
    if (!found && size.overlap === 3 && size.specimenCount <= kirkmanCapacity(size.poolCount))
      found = kirkmanColumns(size);
    if (!found) continue;
    thinOutPairs(size, found, setSize, effort, random);
    return found;
  }
  return searched;
}
