import { overlapsOf, poolCountOf, poolSizeOf, type PoolGraph } from '../design/design.ts';
import { MAX_SPECIMENS } from '../limits.ts';
import { fail, ok, type Result } from '../result.ts';
import { formatCount } from '../wording.ts';

/** How often each whole number occurs. Shares count only in proportion to one another. */
export type Shares = { value: number; share: number }[];

/**
 * All that the theory knows of a design: the specimens in a pool, and the pools that hold a specimen. A number
 * between two whole ones is a mix of them, with that mean.
 */
export interface DesignShape {
  poolSize: number | Shares;
  overlap: number | Shares;
}

export const MAX_OVERLAP = 1000;

function sharesOfValues(values: Int32Array): Shares {
  const counts = new Map<number, number>();
  for (const value of values) if (value > 0) counts.set(value, (counts.get(value) ?? 0) + 1);
  return sharesOf([...counts].map(([value, share]) => ({ value, share })));
}

/** Leaves out empty pools, and specimens that are in no pool. */
export function shapeOf(graph: PoolGraph): DesignShape {
  const poolSizes = Int32Array.from({ length: poolCountOf(graph) }, (_, pool) => poolSizeOf(graph, pool));
  return { poolSize: sharesOfValues(poolSizes), overlap: sharesOfValues(overlapsOf(graph)) };
}

/** Ascending, and adding up to 1. */
export function sharesOf(sizes: number | Shares): Shares {
  if (typeof sizes === 'number') {
    const below = Math.floor(sizes);
    return sharesOf([
      { value: below, share: below + 1 - sizes },
      { value: below + 1, share: sizes - below },
    ]);
  }
  const total = sizes.reduce((sum, { share }) => sum + share, 0);
  return sizes
    .filter(({ share }) => share > 0)
    .map(({ value, share }) => ({ value, share: share / total }))
    .sort((a, b) => a.value - b.value);
}

/** As a membership picked at random sees them: a pool of 20 is met twice as often as a pool of 10. */
export function sharesByMembership(sizes: number | Shares): Shares {
  return sharesOf(sharesOf(sizes).map(({ value, share }) => ({ value, share: value * share })));
}

export function meanOf(sizes: number | Shares): number {
  return typeof sizes === 'number' ? sizes : sharesOf(sizes).reduce((sum, { value, share }) => sum + value * share, 0);
}

function liesWithin(sizes: number | Shares, most: number): boolean {
  if (typeof sizes === 'number') return sizes >= 1 && sizes <= most;
  return (
    sizes.length > 0 &&
    sizes.every(({ value, share }) => Number.isInteger(value) && liesWithin(value, most) && share > 0 && share < 1e15)
  );
}

export function checkShape(shape: DesignShape): Result<DesignShape> {
  const given = (sizes: number | Shares): string => (Number.isFinite(sizes) ? `, not ${sizes}` : '');
  if (!liesWithin(shape.poolSize, MAX_SPECIMENS)) {
    const range = `from 1 to ${formatCount(MAX_SPECIMENS)} specimens`;
    return fail('BAD_POOL_SIZE', `The pool size must be ${range}${given(shape.poolSize)}.`);
  }
  if (!liesWithin(shape.overlap, MAX_OVERLAP)) {
    const range = `from 1 to ${formatCount(MAX_OVERLAP)} pools for each specimen`;
    return fail('BAD_OVERLAP', `The overlap must be ${range}${given(shape.overlap)}.`);
  }
  return ok(shape);
}
