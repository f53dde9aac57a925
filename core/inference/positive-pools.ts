import { membersOf, poolCountOf, poolSizeOf, transpose, type PoolGraph } from '../design/design.ts';
import { allAlike } from '../probability.ts';
import { seededRandom } from '../random.ts';
import type { Model } from './model.ts';
import type { Tallies } from './network.ts';
import { sensitivityAt } from './pool-sensitivity.ts';

/** A retest is smaller than this share of the largest pool that any of its members was in. */
const RETEST_SIZE = 0.6;
/** Chance alone must give so many positive pools in fewer than this share of runs. */
const SIGNIFICANCE = 0.005;
const SIMULATED_RUNS = 2000;
const MOST_SIMULATED_MEMBERSHIPS = 20_000;
/** On a large run a slight excess is significant, and harmless. */
const LEAST_EXCESS = 1.25;

/** The pools with a valid reading, less retests: those were chosen for being suspect, and are often positive. */
export function screeningPools(graph: PoolGraph, { positives, negatives }: Tallies): number[] {
  const { poolStart, poolMembers } = graph;
  const read: number[] = [];
  let [smallest, largest] = [Infinity, 0];
  for (let pool = 0; pool < poolCountOf(graph); pool++) {
    if (positives[pool] + negatives[pool] === 0 || poolSizeOf(graph, pool) === 0) continue;
    read.push(pool);
    smallest = Math.min(smallest, poolSizeOf(graph, pool));
    largest = Math.max(largest, poolSizeOf(graph, pool));
  }
  if (smallest >= RETEST_SIZE * largest) return read;
  const largestOf = new Int32Array(graph.specimenCount);
  for (const pool of read) {
    for (let edge = poolStart[pool]; edge < poolStart[pool + 1]; edge++) {
      largestOf[poolMembers[edge]] = Math.max(largestOf[poolMembers[edge]], poolSizeOf(graph, pool));
    }
  }
  return read.filter((pool) => {
    for (let edge = poolStart[pool]; edge < poolStart[pool + 1]; edge++) {
      if (poolSizeOf(graph, pool) < RETEST_SIZE * largestOf[poolMembers[edge]]) return false;
    }
    return true;
  });
}

export interface Screening {
  graph: PoolGraph;
  pools: number[];
  /** How many of `pools` read positive in most of their replicates. */
  observed: number;
  model: Model;
  prior: Float64Array;
}

/** The share of simulated runs with as many positive pools. On a plate the count is too lumpy for a normal curve. */
function simulatedTail({ graph, pools, observed, model, prior }: Screening): number {
  const random = seededRandom(1);
  const { specimenStart, specimenPools } = transpose(graph);
  const sensitivities = pools.map((pool) => sensitivityAt(model, poolSizeOf(graph, pool)));
  const lastHeldIn = new Int32Array(poolCountOf(graph)).fill(-1);
  let asMany = 0;
  for (let run = 0; run < SIMULATED_RUNS && asMany < SIGNIFICANCE * SIMULATED_RUNS; run++) {
    for (let specimen = 0; specimen < prior.length; specimen++) {
      if (random() > prior[specimen]) continue;
      for (let edge = specimenStart[specimen]; edge < specimenStart[specimen + 1]; edge++)
        lastHeldIn[specimenPools[edge]] = run;
    }
    let positives = 0;
    for (let index = 0; index < pools.length; index++) {
      if (random() < (lastHeldIn[pools[index]] === run ? sensitivities[index] : 1 - model.specificity)) positives++;
    }
    if (positives >= observed) asMany++;
  }
  return asMany / SIMULATED_RUNS;
}

/** How many positive pools the priors and the assay lead one to expect, if far more were observed. Otherwise null. */
export function expectedIfExceeded(screening: Screening): number | null {
  const { graph, pools, observed, model, prior } = screening;
  const sensitivities: number[] = [];
  const shared = allAlike(prior);
  const clearBySize: number[] = [];
  let expected = 0;
  for (const pool of pools) {
    const size = poolSizeOf(graph, pool);
    const clear = shared
      ? (clearBySize[size] ??= (1 - prior[0]) ** size)
      : membersOf(graph, pool).reduce((product, member) => product * (1 - prior[member]), 1);
    expected += clear * (1 - model.specificity) + (1 - clear) * (sensitivities[size] ??= sensitivityAt(model, size));
  }
  if (observed < LEAST_EXCESS * expected) return null;
  if (graph.poolMembers.length <= MOST_SIMULATED_MEMBERSHIPS)
    return simulatedTail(screening) < SIGNIFICANCE ? expected : null;
  // One positive specimen turns all of its pools, so the variance is up to the overlap times a Poisson count's.
  const overlap = Math.max(1, graph.poolMembers.length / graph.specimenCount);
  return observed > expected + 3 * Math.sqrt(overlap * expected) + overlap ? expected : null;
}
