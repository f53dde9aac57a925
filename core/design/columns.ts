import { transpose, type PoolGraph } from './design.ts';

/** The three numbers that say how large a design is. */
export interface DesignSize {
  specimenCount: number;
  poolCount: number;
  overlap: number;
}

/**
 * A design as the constructions write it, specimen by specimen: specimen s is in the `overlap` pools that start at
 * `columns[s * overlap]`.
 */
export type Columns = Int32Array;

export function graphFromColumns({ specimenCount, poolCount, overlap }: DesignSize, columns: Columns): PoolGraph {
  const start = new Int32Array(specimenCount + 1);
  for (let specimen = 1; specimen <= specimenCount; specimen++) start[specimen] = specimen * overlap;
  // Columns are the compressed rows of the graph in which pools and specimens have changed places.
  const rows = transpose({ specimenCount: poolCount, poolStart: start, poolMembers: columns });
  return { specimenCount, poolStart: rows.specimenStart, poolMembers: rows.specimenPools };
}

export function poolSizesOf(poolCount: number, columns: Columns): Int32Array {
  const sizes = new Int32Array(poolCount);
  for (let slot = 0; slot < columns.length; slot++) sizes[columns[slot]]++;
  return sizes;
}

/** The size of the largest pool when all are as equal as they can be. */
export function balancedPoolSize({ specimenCount, poolCount, overlap }: DesignSize): number {
  return Math.ceil((specimenCount * overlap) / poolCount);
}

/** 0, 1, 2 … */
export function countUp(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}
