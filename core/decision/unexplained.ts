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
  // Two empty pools are not repeats of each other.
  const mixtureOf = (pool: number): string => membersOf(graph, pool).toSorted().join() || `empty ${pool}`;
  const open = new Map<string, Set<number>>();
  // A cheap stand-in for a mixture, which spares most negative pools the making of its name.
  const openSums = new Set<number>();
  const sumOf = (pool: number): number => membersOf(graph, pool).reduce((sum, member) => sum + member, 0);

  for (const { pool, outcome } of readings) {
    if (outcome === 'positive' && membersOf(graph, pool).every((member) => reported[member] === 'negative')) {
      const mixture = mixtureOf(pool);
      open.set(mixture, (open.get(mixture) ?? new Set<number>()).add(pool));
      openSums.add(sumOf(pool));
    } else if (outcome === 'negative' && open.size > 0 && openSums.has(sumOf(pool))) {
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
