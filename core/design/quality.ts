import { counted, formatCount } from '../wording.ts';
import { poolSizeOf, transpose, type PoolGraph, type SpecimenPools } from './design.ts';
import type { DesignQuality } from './request.ts';

/** Comparing each specimen with its pool-mates takes this many steps at most: a screen can wait for it. */
const MOST_COMPARISONS = 4e7;

type Sharing = Pick<DesignQuality, 'mostSharedPools' | 'resolvablePositives'>;

/**
 * A negative specimen is cleared unless positives fill all its pools. If it is in c pools and shares at most λ with
 * any other, that takes ⌈c/λ⌉ positives (the disjunctness bound of Kautz and Singleton).
 */
function measureSharing(graph: PoolGraph, { specimenStart, specimenPools }: SpecimenPools): Sharing {
  const { specimenCount, poolStart, poolMembers } = graph;
  const lastMetBy = new Int32Array(specimenCount).fill(-1);
  const shared = new Int32Array(specimenCount);
  let mostSharedPools = 0;
  let resolvablePositives = specimenCount;
  for (let specimen = 0; specimen < specimenCount; specimen++) {
    let most = 0;
    let testedAlone = false;
    for (let slot = specimenStart[specimen]; slot < specimenStart[specimen + 1]; slot++) {
      const pool = specimenPools[slot];
      testedAlone ||= poolSizeOf(graph, pool) === 1;
      for (let edge = poolStart[pool], end = poolStart[pool + 1]; edge < end; edge++) {
        const other = poolMembers[edge];
        const count = lastMetBy[other] === specimen ? shared[other] + 1 : 1;
        lastMetBy[other] = specimen;
        shared[other] = count;
        if (count > most && other !== specimen) most = count;
      }
    }
    mostSharedPools = Math.max(mostSharedPools, most);
    const overlap = specimenStart[specimen + 1] - specimenStart[specimen];
    if (!testedAlone) resolvablePositives = Math.min(resolvablePositives, most && Math.ceil(overlap / most) - 1);
  }
  return { mostSharedPools, resolvablePositives };
}

/** The shortest and longest of compressed rows, and the sum of their squares. */
function rowLengths(start: Int32Array): { least: number; greatest: number; squares: number } {
  let least = start.length > 1 ? Infinity : 0;
  let greatest = 0;
  let squares = 0;
  for (let row = 1; row < start.length; row++) {
    const length = start[row] - start[row - 1];
    least = Math.min(least, length);
    greatest = Math.max(greatest, length);
    squares += length * length;
  }
  return { least, greatest, squares };
}

export function designQuality(graph: PoolGraph): DesignQuality {
  const transposed = transpose(graph);
  const sizes = rowLengths(graph.poolStart);
  const overlaps = rowLengths(transposed.specimenStart);
  const countable = sizes.squares <= MOST_COMPARISONS;
  return {
    smallestPool: sizes.least,
    largestPool: sizes.greatest,
    leastOverlap: overlaps.least,
    greatestOverlap: overlaps.greatest,
    ...(countable ? measureSharing(graph, transposed) : { mostSharedPools: null, resolvablePositives: null }),
  };
}

export function describeQuality(quality: DesignQuality): string {
  const { smallestPool, largestPool, mostSharedPools, resolvablePositives } = quality;
  const sizes = `${smallestPool < largestPool ? `${formatCount(smallestPool)} to ` : ''}${counted(largestPool, 'specimen')}`;
  if (mostSharedPools === null || resolvablePositives === null) return `Pools hold ${sizes}.`;
  const resolved =
    resolvablePositives > 0
      ? `With a perfect assay, up to ${counted(resolvablePositives, 'positive')} can always be told from the rest.`
      : 'Even one positive may need a retest to be told from the rest.';
  return `Pools hold ${sizes}. Two specimens share at most ${counted(mostSharedPools, 'pool')}. ${resolved}`;
}
