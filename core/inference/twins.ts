import { poolCountOf, type PoolGraph } from '../design/design.ts';
import { seededRandom } from '../random.ts';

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

/** The sets of two or more. A checksum of each specimen's pools spares nearly all of a large run the sorting. */
export function twinsAmong(
  graph: PoolGraph,
  specimens: readonly number[],
  counts: (pool: number) => boolean,
): number[][] {
  const { poolStart, poolMembers } = graph;
  const checksums = new Float64Array(graph.specimenCount);
  const random = seededRandom(1);
  for (let pool = 0, poolCount = poolCountOf(graph); pool < poolCount; pool++) {
    const mark = counts(pool) ? random() : 0;
    for (let edge = poolStart[pool]; edge < poolStart[pool + 1]; edge++) checksums[poolMembers[edge]] += mark;
  }
  const sorted = new Float64Array(specimens.map((specimen) => checksums[specimen])).sort();
  const repeated = new Set(sorted.filter((checksum, place) => checksum === sorted[place + 1]));
  if (repeated.size === 0) return [];
  const alike = specimens.filter((specimen) => repeated.has(checksums[specimen]));
  return twinSets(graph, alike, counts).filter((twins) => twins.length > 1);
}

export function allSpecimens(graph: PoolGraph): number[] {
  return Array.from({ length: graph.specimenCount }, (_, specimen) => specimen);
}
