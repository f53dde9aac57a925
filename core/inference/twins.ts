import { poolCountOf, type PoolGraph } from '../design/design.ts';

/**
 * Sorts specimens into sets that are in exactly the same pools, by splitting the sets at one pool after another.
 * The sets, and their members, come in the order of `specimens`. Only the pools that `counts` accepts take part.
 */
export function twinSets(
  graph: PoolGraph,
  specimens: readonly number[],
  counts: (pool: number) => boolean = () => true,
): number[][] {
  const setOf = new Int32Array(graph.specimenCount).fill(-1);
  for (const specimen of specimens) setOf[specimen] = 0;
  const splitBy = [-1];
  const splitInto = [0];
  for (let pool = 0; pool < poolCountOf(graph); pool++) {
    if (!counts(pool)) continue;
    for (let edge = graph.poolStart[pool]; edge < graph.poolStart[pool + 1]; edge++) {
      const set = setOf[graph.poolMembers[edge]];
      if (set < 0) continue;
      if (splitBy[set] !== pool) {
        splitBy[set] = pool;
        splitInto[set] = splitBy.push(-1) - 1;
        splitInto.push(0);
      }
      setOf[graph.poolMembers[edge]] = splitInto[set];
    }
  }
  return [...Map.groupBy(specimens, (specimen) => setOf[specimen]).values()];
}

export function allSpecimens(graph: PoolGraph): number[] {
  return Array.from({ length: graph.specimenCount }, (_, specimen) => specimen);
}
