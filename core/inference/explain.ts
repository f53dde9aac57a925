import { membersOf, type PoolGraph } from '../design/design.ts';
import { logistic, logit } from '../probability.ts';
import { withLearned } from './learn-accuracy.ts';
import type { DecodeInput, Decoding, PoolEvidence } from './model.ts';
import { clampToProof, poolLogRatios, tallyReadings } from './network.ts';
import { withoutCt } from './solve-ct.ts';

const MOST_SUSPECTS = 5;
const LEAST_SUSPICION = 0.001;
/** Below this chance of being negative, what holds "if it is negative" cannot be read off the posteriors. */
const TOO_SURE = 0.01;
/** Gives every valid pool some part of a remainder, even if none seemed to count. */
const LEAST_SHARE = 1e-6;

function poolsHolding({ poolStart, poolMembers }: PoolGraph, specimen: number): number[] {
  const pools: number[] = [];
  let pool = 0;
  for (let edge = poolMembers.indexOf(specimen); edge >= 0; edge = poolMembers.indexOf(specimen, edge + 1)) {
    while (poolStart[pool + 1] <= edge) pool++;
    pools.push(pool);
  }
  return pools;
}

/**
 * Why a specimen got its Bayes factor. Each pool starts with the factor by which its readings change the specimen's
 * odds, all other pools given. Loops and Ct values make pools count together, so what then remains is shared out in
 * proportion, and the pools' `log10Ratio` always add up to `log10BayesFactor`.
 */
export function explainCall(input: DecodeInput, decoding: Decoding, specimen: number): PoolEvidence[] {
  const { design, readings } = input;
  const { posterior, poolPosterior, prior, learned } = decoding;
  const model = withoutCt(learned ? withLearned(input.model, learned) : input.model);
  const tallies = tallyReadings(design, readings);
  const ratios = poolLogRatios(design, tallies, model);
  const total = decoding.log10BayesFactor[specimen];
  const negative = logistic(-logit(prior[specimen]) - total * Math.LN10);

  const evidence = poolsHolding(design, specimen).map((pool) => {
    const others = Array.from(membersOf(design, pool), (other) => ({
      specimen: other,
      posterior: posterior[other],
    })).filter((other) => other.specimen !== specimen);
    const ratio = Math.exp(clampToProof(ratios[pool]));
    const othersClear = others.reduce((product, other) => product * (1 - other.posterior), 1);
    const clearIfNegative = Math.min(1, (1 - poolPosterior[pool]) / negative);
    const factor =
      negative > TOO_SURE && Number.isFinite(ratios[pool])
        ? 1 - clearIfNegative + clearIfNegative * ratio
        : 1 / (1 - othersClear + othersClear / ratio);
    const otherSuspects = others
      .filter((other) => tallies.positives[pool] > 0 && other.posterior >= LEAST_SUSPICION)
      .sort((a, b) => b.posterior - a.posterior)
      .slice(0, MOST_SUSPECTS);
    return { pool, log10Ratio: ratios[pool] === 0 ? 0 : Math.log10(factor), otherSuspects };
  });

  const shares = evidence.map(({ pool, log10Ratio }) => (ratios[pool] === 0 ? 0 : Math.abs(log10Ratio) + LEAST_SHARE));
  const allShares = shares.reduce((sum, share) => sum + share, 0);
  const remainder = evidence.reduce((rest, { log10Ratio }) => rest - log10Ratio, total);
  return evidence.map((own, index) =>
    shares[index] > 0 ? { ...own, log10Ratio: own.log10Ratio + (remainder * shares[index]) / allShares } : own,
  );
}
