import { poolCountOf } from '../design/design.ts';
import { logistic } from '../probability.ts';
import type { EliminationPlan, Step } from './elimination-plan.ts';
import { poolWeights, type Marginals, type Network } from './network.ts';

/** Forward tables kept at once: 64 MB. Beyond this they are computed again from a checkpoint. */
const MOST_KEPT_CELLS = 2 ** 23;

/** The place in the table before a pool closed of a cell of the table after, with the pool's bit clear. */
function widen(cell: number, bit: number): number {
  return cell + (cell & -bit);
}

function normalise(table: Float64Array): Float64Array {
  let sum = 0;
  for (let cell = 0; cell < table.length; cell++) sum += table[cell];
  const scale = 1 / sum;
  for (let cell = 0; cell < table.length; cell++) table[cell] *= scale;
  return table;
}

function stepForward(network: Network, step: Step, before: Float64Array): Float64Array {
  const after = new Float64Array(step.cellsAfter);
  if (step.kind === 'close') {
    const { clear, holding } = poolWeights(network.poolLogRatio[step.pool]);
    for (let cell = 0, bit = step.bit; cell < after.length; cell++) {
      after[cell] = clear * before[widen(cell, bit)] + holding * before[widen(cell, bit) | bit];
    }
    return normalise(after);
  }
  const positive = logistic(network.logOdds[step.specimen]);
  const negative = logistic(-network.logOdds[step.specimen]);
  for (let cell = 0, poolBits = step.poolBits; cell < before.length; cell++) {
    after[cell] += negative * before[cell];
    after[cell | poolBits] += positive * before[cell];
  }
  return after;
}

/** Gives the backward table before the step, and notes the marginal of the step's specimen or pool in `found`. */
function stepBack(
  network: Network,
  step: Step,
  before: Float64Array,
  rest: Float64Array,
  found: Marginals,
): Float64Array {
  const earlier = new Float64Array(step.cells);
  let ifYes = 0;
  let ifNo = 0;
  if (step.kind === 'close') {
    const { clear, holding } = poolWeights(network.poolLogRatio[step.pool]);
    for (let cell = 0, bit = step.bit; cell < rest.length; cell++) {
      const wide = widen(cell, bit);
      ifNo += before[wide] * (earlier[wide] = clear * rest[cell]);
      ifYes += before[wide | bit] * (earlier[wide | bit] = holding * rest[cell]);
    }
    found.poolPosterior[step.pool] = ifYes / (ifYes + ifNo);
    return normalise(earlier);
  }
  const positive = logistic(network.logOdds[step.specimen]);
  const negative = logistic(-network.logOdds[step.specimen]);
  for (let cell = 0, poolBits = step.poolBits; cell < earlier.length; cell++) {
    ifNo += before[cell] * rest[cell];
    ifYes += before[cell] * rest[cell | poolBits];
    earlier[cell] = negative * rest[cell] + positive * rest[cell | poolBits];
  }
  found.logOdds[step.specimen] = network.logOdds[step.specimen] + Math.log(ifYes / ifNo);
  return earlier;
}

/**
 * Exact marginals by a forward-backward sum over which of the open pools hold a positive. It adds no negative terms,
 * so the smallest posteriors keep their digits.
 */
export function eliminate(network: Network, plan: EliminationPlan, onProgress?: (fraction: number) => void): Marginals {
  const found = {
    logOdds: new Float64Array(network.graph.specimenCount),
    poolPosterior: new Float64Array(poolCountOf(network.graph)),
  };
  let cellsDone = 0;
  const solve = (steps: Step[], first: Float64Array, last: Float64Array): Float64Array => {
    const cells = steps.reduce((sum, step) => sum + step.cells, 0);
    if (cells > MOST_KEPT_CELLS && steps.length > 1) {
      const [early, late] = [steps.slice(0, steps.length >> 1), steps.slice(steps.length >> 1)];
      const middle = (): Float64Array => early.reduce((table, step) => stepForward(network, step, table), first);
      return solve(early, first, solve(late, middle(), last));
    }
    const tables = [first];
    for (const step of steps.slice(0, -1)) tables.push(stepForward(network, step, tables[tables.length - 1]));
    onProgress?.(cellsDone / plan.cells);
    cellsDone += cells;
    return steps.reduceRight((rest, step, index) => stepBack(network, step, tables[index], rest, found), last);
  };
  solve(plan.steps, Float64Array.of(1), Float64Array.of(1));
  return found;
}
