import { seededRandom } from '../../../core/random.ts';
import type { Expected } from './reference.ts';

export interface Setting {
  prevalence: number;
  sensitivity: number;
  specificity: number;
  poolSize: number;
  overlap: number;
}

/** The Mann-Whitney statistic. Sorts its arguments. */
function aucOfSamples(positives: Float64Array, negatives: Float64Array) {
  positives.sort();
  negatives.sort();
  let less = 0;
  let atMost = 0;
  let sum = 0;
  for (const score of positives) {
    while (less < negatives.length && negatives[less] < score) less++;
    while (atMost < negatives.length && negatives[atMost] <= score) atMost++;
    sum += (less + atMost) / 2;
  }
  return sum / positives.length / negatives.length;
}

/** A tie is negative. */
export function shareAbove(scores: Float64Array, threshold: number) {
  return scores.reduce((count, score) => count + (score > threshold + 1e-9 ? 1 : 0), 0) / scores.length;
}

/** The AUC and rates of log Bayes factors whose specimens' true states are known. */
export function figuresOfSamples(positives: Float64Array, negatives: Float64Array, prevalence: number): Expected {
  const rates = (cutoff: number) => ({ tpr: shareAbove(positives, cutoff), fpr: shareAbove(negatives, cutoff) });
  return {
    auc: aucOfSamples(positives, negatives),
    youden: rates(0),
    mpm: rates(Math.log((1 - prevalence) / prevalence)),
  };
}

/**
 * Population dynamics by sampling, in its calibrated form: an oracle that shares no code with the product's.
 * It holds each specimen message as the probability of being positive, mixed over the true state.
 */
export function sampledForecast(setting: Setting, size: number, sweeps: number, seed: number = 1): Expected {
  const { prevalence, sensitivity, specificity, poolSize, overlap } = setting;
  const random = seededRandom(seed);
  const pick = (values: Float64Array) => values[Math.floor(random() * size)];
  const whole = (mean: number) => Math.floor(mean) + (random() < mean % 1 ? 1 : 0);
  const metByMembership = (mean: number) =>
    Math.floor(mean) + (random() < ((mean % 1) * Math.ceil(mean)) / mean ? 1 : 0);
  const logClear = new Float64Array(size).fill(Math.log1p(-prevalence));
  const messages = [new Float64Array(size), new Float64Array(size)];
  const evidence = (state: number, pools: number) => {
    let sum = 0;
    for (let pool = 0; pool < pools; pool++) sum += pick(messages[state]);
    return sum;
  };
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let index = 0; index < size; index++) {
      let logQ = 0;
      for (let others = metByMembership(poolSize) - 1; others > 0; others--) logQ += pick(logClear);
      const [q, notQ] = [Math.exp(logQ), -Math.expm1(logQ)];
      const positiveRate = sensitivity * notQ + (1 - specificity) * q;
      const ifPositive = Math.min(300, Math.log(sensitivity / positiveRate));
      const ifNegative = Math.log((1 - sensitivity) / ((1 - sensitivity) * notQ + specificity * q + 1e-300));
      messages[1][index] = random() < sensitivity ? ifPositive : ifNegative;
      messages[0][index] = random() < positiveRate ? ifPositive : ifNegative;
    }
    // Each state has its exact share, and at a low prevalence the rare positives would otherwise be noise.
    const positives = Math.floor(size * prevalence + random());
    for (let index = 0; index < size; index++) {
      const logOdds =
        Math.log(prevalence / (1 - prevalence)) + evidence(index < positives ? 1 : 0, metByMembership(overlap) - 1);
      logClear[index] = -Math.log1p(Math.exp(Math.min(300, logOdds)));
    }
  }
  // Rounding keeps ties tied, in whichever order their terms were added.
  const draw = (state: number) =>
    Float64Array.from({ length: 2 * size }, () => Math.round(evidence(state, whole(overlap)) * 1e11) / 1e11);
  return figuresOfSamples(draw(1), draw(0), prevalence);
}
