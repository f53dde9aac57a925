/** Designs in which likelier specimens get smaller pools, and so hide fewer of the others when they are positive. */
import type { Random } from '../../random.ts';
import { balancedPoolSize, countUp, poolSizesOf, type Columns, type DesignSize } from '../columns.ts';
import { setSizesToTry } from './optimise.ts';
import { Sharing } from './sharing.ts';
import { reduceSharing } from './swap-search.ts';

/** Priors closer than this ratio would change a pool's best size by less than unequal pools cost. */
const LEAST_PRIOR_RATIO = 1.5;
/** However unlikely its specimens, a pool dilutes each of them: it grows by half at most. */
const GREATEST_GROWTH = 1.5;
/**
 * Each layer sorts by log prior plus noise of this width. With less, the likely specimens meet in all their pools and
 * hide each other, and the design decodes worse than one that ignores the priors.
 */
const SORTING_NOISE = 4;
const SORTING_BINS = 4096;
const SEARCH_SHARE = 0.1;

function rangeOf(values: Float64Array): { least: number; greatest: number } {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
  return { least, greatest };
}

export function priorsDiffer(priors: Float64Array): boolean {
  const { least, greatest } = rangeOf(priors);
  return greatest >= least * LEAST_PRIOR_RATIO;
}

/** The indices in ascending order of their keys, to within a bin, in linear time. Ties keep their order. */
function binSort(keys: Float64Array): Int32Array {
  const { least, greatest } = rangeOf(keys);
  const scale = (SORTING_BINS - 1) / (greatest - least || 1);
  const binOf = (index: number): number => Math.floor((keys[index] - least) * scale);
  const next = new Int32Array(SORTING_BINS + 1);
  for (let index = 0; index < keys.length; index++) next[binOf(index) + 1]++;
  for (let bin = 0; bin < SORTING_BINS; bin++) next[bin + 1] += next[bin];
  const order = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) order[next[binOf(index)]++] = index;
  return order;
}

/** Cuts specimens, from the least likely up, into pools of equal weight. Gives each pool's size. */
function cutByWeight(order: Int32Array, weights: Float64Array, poolCount: number, largest: number): Int32Array {
  const sizes = new Int32Array(poolCount);
  const heaviest = weights.reduce((sum, weight) => sum + weight) / poolCount;
  const weightAt = (place: number): number => Math.min(weights[order[place]], heaviest);
  let weightLeft = weights.reduce((sum, weight) => sum + Math.min(weight, heaviest), 0);
  for (let pool = 0, place = 0; pool < poolCount; pool++) {
    const poolsAfter = poolCount - pool - 1;
    const least = Math.max(1, order.length - place - largest * poolsAfter);
    const most = Math.min(largest, order.length - place - poolsAfter);
    let room = weightLeft / (poolsAfter + 1);
    while (sizes[pool] < least || (sizes[pool] < most && weightAt(place) / 2 < room)) {
      room -= weightAt(place);
      weightLeft -= weightAt(place++);
      sizes[pool]++;
    }
  }
  return sizes;
}

/** Layer j has the pools j, j + overlap, j + 2 × overlap …, so that pools of like size have like numbers. */
function layeredColumns(size: DesignSize, priors: Float64Array, largest: number, random: Random): Columns {
  const { specimenCount, poolCount, overlap } = size;
  // The best size of a Dorfman pool goes as one over the square root of the prevalence. With more layers,
  // simulation favours pools that are nearer to being equally likely to be positive.
  const weights = priors.map((prior) => prior ** (overlap === 1 ? 0.5 : 0.75));
  const logPriors = priors.map(Math.log);
  const { least, greatest } = rangeOf(logPriors);
  const noise = overlap === 1 ? 0 : Math.min(SORTING_NOISE, 1.25 * (greatest - least));
  const columns = new Int32Array(specimenCount * overlap);
  for (let layer = 0; layer < overlap; layer++) {
    const order = binSort(logPriors.map((key) => key + noise * random()));
    let place = 0;
    cutByWeight(order, weights, Math.ceil((poolCount - layer) / overlap), largest).forEach((poolSize, index) => {
      for (const end = place + poolSize; place < end; place++)
        columns[order[place] * overlap + layer] = index * overlap + layer;
    });
  }
  return columns;
}

/** Hands out the columns anew: the likelier the specimen, the smaller its pools. The design's shape stays as it is. */
export function matchToPriors(size: DesignSize, columns: Columns, priors: Float64Array): Columns {
  const { specimenCount, poolCount, overlap } = size;
  const poolSizes = poolSizesOf(poolCount, columns);
  const smallness = new Float64Array(specimenCount);
  columns.forEach((pool, slot) => (smallness[Math.floor(slot / overlap)] -= Math.log(poolSizes[pool])));
  const [holders, specimens] = [binSort(smallness), binSort(priors.map(Math.log))];
  const matched = new Int32Array(columns.length);
  for (const rank of countUp(specimenCount)) {
    for (let held = 0; held < overlap; held++)
      matched[specimens[rank] * overlap + held] = columns[holders[rank] * overlap + held];
  }
  return matched;
}

/** Null where unequal pools have no room, or would put two specimens in the very same ones. */
export function columnsByPriors(
  size: DesignSize,
  priors: Float64Array,
  { maxPoolSize, effort }: { maxPoolSize: number; effort: number },
  random: Random,
): Columns | null {
  const largest = Math.min(maxPoolSize, Math.ceil(GREATEST_GROWTH * balancedPoolSize(size)));
  if (Math.floor(size.poolCount / size.overlap) * largest < size.specimenCount) return null;
  const layered = layeredColumns(size, priors, largest, random);
  if (size.overlap === 1) return layered;
  const setSizes = setSizesToTry(size).filter((each) => Sharing.fits(size, each));
  for (const setSize of setSizes) {
    // A search that fails has stirred likely and unlikely specimens together, so the next starts afresh.
    const columns = layered.slice();
    const goal = { setSize, staysNear: true, effort: effort * SEARCH_SHARE };
    if (reduceSharing(size, columns, goal, random) === 0) return matchToPriors(size, columns, priors);
  }
  return setSizes.includes(size.overlap) ? null : matchToPriors(size, layered, priors);
}
