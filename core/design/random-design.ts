import { randomBelow, type Random } from '../random.ts';
import { countUp, graphFromColumns, type Columns, type DesignSize } from './columns.ts';
import type { PoolGraph } from './design.ts';

/** Deals the pools out like a deck of cards, again and again, so that their sizes differ by one at most. */
export function randomColumns({ specimenCount, poolCount, overlap }: DesignSize, random: Random): Columns {
  if (!(overlap >= 1 && overlap <= poolCount)) throw new RangeError(`overlap ${overlap} is outside 1 to ${poolCount}`);
  const columns = new Int32Array(specimenCount * overlap);
  const deck = countUp(poolCount);
  const lastHolder = new Int32Array(poolCount).fill(-1);
  let left = 0;
  for (let specimen = 0, slot = 0; specimen < specimenCount; specimen++) {
    for (let held = 0; held < overlap; held++) {
      if (left === 0) left = poolCount;
      // A hand that was begun from the last deck may meet its own pools again in the new one.
      let card = randomBelow(random, left);
      while (lastHolder[deck[card]] === specimen) card = randomBelow(random, left);
      const pool = deck[card];
      deck[card] = deck[--left];
      deck[left] = pool;
      lastHolder[pool] = specimen;
      columns[slot++] = pool;
    }
  }
  return columns;
}

/** Each specimen is in `overlap` different pools, and pool sizes differ by one at most. */
export function randomDesign(specimenCount: number, poolCount: number, overlap: number, random: Random): PoolGraph {
  const size = { specimenCount, poolCount, overlap };
  return graphFromColumns(size, randomColumns(size, random));
}
