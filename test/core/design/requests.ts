import { listPools, type PoolGraph } from '../../../core/design/design.ts';
import { generateDesign } from '../../../core/design/generate.ts';
import type { DesignRequest } from '../../../core/design/request.ts';
import { valueOf } from '../../support/results.ts';

export function request(
  specimenCount: number,
  poolCount: number,
  overlap: number,
  rest: Partial<DesignRequest> = {},
): DesignRequest {
  return { specimenCount, poolCount, overlap, family: 'auto', maxPoolSize: null, seed: 1, ...rest };
}

export const membersByPool = (graph: PoolGraph) => listPools(graph).map((members) => Array.from(members));

export const generatedPools = (...wish: Parameters<typeof request>) =>
  membersByPool(valueOf(generateDesign(request(...wish))).graph);

export function poolsBySpecimen(pools: number[][]) {
  const held: number[][] = [];
  pools.forEach((members, pool) => members.forEach((specimen) => (held[specimen] ??= []).push(pool)));
  return held;
}

/** Counts every pair of specimens, apart from the code that measures a design's quality. */
export function mostShared(pools: number[][]) {
  const count = poolsBySpecimen(pools).length;
  const shared = new Uint16Array(count * count);
  for (const members of pools) for (const a of members) for (const b of members) if (a < b) shared[a * count + b]++;
  return shared.reduce((most, each) => Math.max(most, each), 0);
}

export function sizeSpread(pools: number[][]) {
  const sizes = pools.map(({ length }) => length);
  return Math.max(...sizes) - Math.min(...sizes);
}
