import { shuffle, type Random } from '../../random.ts';
import { countUp, poolSizesOf, type Columns, type DesignSize } from '../columns.ts';
import { isPrimePower } from '../families/field.ts';
import { degreeFor, polynomialColumns } from '../families/polynomial.ts';

/** A Reed-Solomon code in no more than the design's pools. Two of its specimens share `degree` pools at most. */
export interface Code {
  order: number;
  degree: number;
}

export function codeWithin({ specimenCount, poolCount, overlap }: DesignSize): Code | null {
  for (let order = Math.floor(poolCount / overlap); order >= Math.max(2, overlap - 1); order--) {
    if (isPrimePower(order)) return order < specimenCount ? { order, degree: degreeFor(specimenCount, order) } : null;
  }
  return null;
}

/** How far each pool is above an even share. The fullest pools keep the odd memberships. */
function surplusesOf(poolCount: number, columns: Columns): Int32Array {
  const share = Math.floor(columns.length / poolCount);
  const surplus = poolSizesOf(poolCount, columns).map((size) => size - share);
  let odd = columns.length % poolCount;
  for (const fullestFirst of [true, false]) {
    for (let pool = 0; pool < poolCount && odd > 0; pool++) {
      if (fullestFirst ? surplus[pool] <= 0 : surplus[pool] > 0) continue;
      surplus[pool]--;
      odd--;
    }
  }
  return surplus;
}

/**
 * Fills the pools that the code left short from those that it made too large. Neighbours in a code share least, so
 * they are moved together; with `strangersOnly`, just those that share no pool yet, for as long as there are any.
 */
function evenOut({ specimenCount, poolCount, overlap }: DesignSize, columns: Columns, strangersOnly: boolean): void {
  const surplus = surplusesOf(poolCount, columns);
  const lastMetBy = new Int32Array(poolCount).fill(-1);
  let specimen = 0;
  for (let pool = 0; pool < poolCount; pool++) {
    for (let passed = 0; surplus[pool] < 0; specimen = (specimen + 1) % specimenCount) {
      if (passed++ > specimenCount) strangersOnly = false;
      const first = specimen * overlap;
      let donor = first;
      let suits = true;
      for (let slot = first; slot < first + overlap; slot++) {
        if (surplus[columns[slot]] > surplus[columns[donor]]) donor = slot;
        if (columns[slot] === pool || (strangersOnly && lastMetBy[columns[slot]] === pool)) suits = false;
      }
      if (!suits || surplus[columns[donor]] <= 0) continue;
      surplus[columns[donor]]--;
      surplus[pool]++;
      columns[donor] = pool;
      for (let slot = first; slot < first + overlap; slot++) lastMetBy[columns[slot]] = pool;
      passed = 0;
    }
  }
}

/** The code, spread evenly over all the design's pools. It takes linear time, whatever the size. */
export function codedColumns(size: DesignSize, { order, degree }: Code, random: Random): Columns {
  const shuffled = (): Int32Array => {
    const elements = countUp(order);
    shuffle(elements, random);
    return elements;
  };
  // Neighbouring points and slopes would fill a large, sparse design with short loops.
  const points = size.overlap > order ? countUp(size.overlap) : shuffled().subarray(0, size.overlap);
  const columns = polynomialColumns(size.specimenCount, order, points, degree === 1 ? shuffled() : undefined);
  evenOut(size, columns, degree === 1);
  return columns;
}
