import { poolCountOf, transpose } from '../design/design.ts';
import { logistic } from '../probability.ts';
import { poolWeights, type Marginals, type Network } from './network.ts';

/** Exact marginals by walking every pattern of positives: for few specimens, in however many pools. */
export function enumerate({ graph, logOdds, poolLogRatio }: Network): Marginals {
  const { specimenStart, specimenPools } = transpose(graph);
  const weights = Array.from(poolLogRatio, poolWeights);
  const lastMember = Int32Array.from(weights, (_, pool) => graph.poolMembers[graph.poolStart[pool + 1] - 1]);
  const priors = [logOdds.map((value) => logistic(-value)), logOdds.map(logistic)];
  const held = new Int32Array(poolCountOf(graph));
  const sums = [new Float64Array(graph.specimenCount), new Float64Array(graph.specimenCount)];
  const holdingSums = new Float64Array(held.length);

  /** The weight of all the patterns that agree with the states chosen before `specimen`. */
  const walk = (specimen: number, weightSoFar: number): number => {
    if (specimen === graph.specimenCount) return weightSoFar;
    let total = 0;
    for (let state = 0; state < 2; state++) {
      let weight = weightSoFar * priors[state][specimen];
      for (let edge = specimenStart[specimen]; edge < specimenStart[specimen + 1]; edge++) {
        const pool = specimenPools[edge];
        held[pool] += state;
        if (lastMember[pool] === specimen) weight *= held[pool] > 0 ? weights[pool].holding : weights[pool].clear;
      }
      weight = walk(specimen + 1, weight);
      for (let edge = specimenStart[specimen]; state === 1 && edge < specimenStart[specimen + 1]; edge++) {
        if (--held[specimenPools[edge]] === 0) holdingSums[specimenPools[edge]] += weight;
      }
      sums[state][specimen] += weight;
      total += weight;
    }
    return total;
  };

  // Weights only fall along the walk, so a high start doubles the range that they can fall through.
  const total = walk(0, 1e300);
  return {
    logOdds: sums[1].map((sum, specimen) => Math.log(sum) - Math.log(sums[0][specimen])),
    poolPosterior: holdingSums.map((sum) => Math.min(1, sum / total)),
  };
}
