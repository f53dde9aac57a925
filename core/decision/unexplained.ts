import { membersOf, type Design, type PoolGraph } from '../design/design.ts';
import type { Reading } from '../inference/model.ts';
import type { Warning } from '../result.ts';
import { listNames } from '../wording.ts';
import type { Reported } from './calls.ts';

/**
 * Pools that read positive although every member is reported negative. A pool is settled once it has been repeated,
 * under its own name or as a new pool of the same specimens, and the repeat was negative.
 */
export function unexplainedPools(graph: PoolGraph, readings: readonly Reading[], reported: Reported[]): number[] {
  const { poolStart, poolMembers } = graph;
  const isFlagged = new Uint8Array(reported.length);
  for (let specimen = 0; specimen < reported.length; specimen++)
    isFlagged[specimen] = +(reported[specimen] !== 'negative');
  // Two empty pools are not repeats of each other.
  const mixtureOf = (pool: number): string => membersOf(graph, pool).toSorted().join() || `empty ${pool}`;
  const open = new Map<string, Set<number>>();
  // A cheap stand-in for a mixture, which spares most negative pools the making of its name.
  const openSums = new Set<number>();

  for (const { pool, outcome } of readings) {
    let sum = 0;
    let flagged = 0;
    for (let edge = poolStart[pool]; edge < poolStart[pool + 1]; edge++) {
      sum += poolMembers[edge];
      flagged |= isFlagged[poolMembers[edge]];
    }
    if (outcome === 'positive' && !flagged) {
      const mixture = mixtureOf(pool);
      open.set(mixture, (open.get(mixture) ?? new Set<number>()).add(pool));
      openSums.add(sum);
    } else if (outcome === 'negative' && openSums.has(sum)) {
      open.delete(mixtureOf(pool));
    }
  }
  return [...open.values()].flatMap((pools) => [...pools]).sort((a, b) => a - b);
}

export function unexplainedPoolWarning(design: Design, unexplained: number[]): Warning & { pools: string[] } {
  const pools = unexplained.map((pool) => design.poolIds[pool]);
  const message =
    pools.length === 1
      ? `Pool ${pools[0]} is positive, but no flagged specimen explains it. Repeat the pool, or acknowledge this before signing.`
      : `Pools ${listNames(pools)} are positive, but no flagged specimen explains them. Repeat them, or acknowledge this before signing.`;
  return { code: 'UNEXPLAINED_POSITIVE_POOL', message, pools };
}
