/**
 * Checks the forecast far from the reference rows: against sampled population dynamics, and against belief
 * propagation on a large design. Exits 1 if the AUC is off by more than 0.003, or a rate by more than 0.01.
 */
import { forecast } from '../../core/forecast/forecast.ts';
import { mean } from '../../core/probability.ts';
import { decodedFigures } from '../core/forecast/decoded-runs.ts';
import { inputOf, largestErrors, type Expected } from '../core/forecast/reference.ts';
import { sampledForecast } from '../core/forecast/sampled-population.ts';
import { valueOf } from '../support/results.ts';

/** Prevalence, sensitivity, specificity, pool size, overlap. */
const SETTINGS = [
  [0.06, 0.9, 0.95, 7.5, 2.5],
  [0.03, 0.95, 0.98, 12, 1.5],
  [0.02, 0.9, 0.97, 8, 1],
  [0.03, 0.95, 0.98, 32, 4],
  [0.01, 0.99, 0.99, 64, 3],
  [0.005, 0.95, 0.99, 100, 4],
  [0.1, 1, 1, 8, 3],
  [0.08, 1, 0.9, 10, 4],
  [0.05, 0.8, 1, 10, 3],
  [0.1, 0.55, 0.55, 5, 6],
  [0.05, 0.7, 0.75, 10, 12],
  [0.0001, 0.9, 0.9, 2, 4],
  [0.001, 0.95, 0.95, 10, 2],
  [0.01, 0.99, 0.99, 4, 3],
  [0.3, 0.95, 0.9, 3, 2],
  [0.8, 0.95, 0.9, 2, 3],
  [0.003, 0.98, 0.98, 256, 5],
  // At the edge of what can be decoded, where the rates fall steeply and the messages settle slowly.
  [0.033, 1, 1, 32, 8],
  [0.02, 0.99, 0.99, 64, 12],
  [0.011, 1, 1, 100, 10],
] as const;
const SEEDS = [1, 2, 3];
const POPULATION = 200_000;
const sweepsFor = (overlap: number) => (overlap < 8 ? 16 : 32);
const SPECIMENS = 240_000;
/** With fewer, the decoded runs' own noise would exceed the tolerance. */
const LEAST_POSITIVES = 7000;

function averaged(figuresOf: (seed: number) => Expected): Expected {
  const runs = SEEDS.map(figuresOf);
  const ratesOf = (rule: 'youden' | 'mpm') => ({
    tpr: mean(runs.map((run) => run[rule].tpr)),
    fpr: mean(runs.map((run) => run[rule].fpr)),
  });
  return { auc: mean(runs.map((run) => run.auc)), youden: ratesOf('youden'), mpm: ratesOf('mpm') };
}

for (const numbers of SETTINGS) {
  const [prevalence, sensitivity, specificity, poolSize, overlap] = numbers;
  const setting = { prevalence, sensitivity, specificity, poolSize, overlap };
  const found = valueOf(forecast(inputOf(prevalence, sensitivity, specificity, poolSize, overlap)));
  const oracles: Record<string, Expected> = {
    sampled: averaged((seed) => sampledForecast(setting, POPULATION, sweepsFor(overlap), seed)),
  };
  if (Number.isInteger(overlap) && SPECIMENS * prevalence >= LEAST_POSITIVES) {
    oracles.decoded = averaged((seed) => decodedFigures(setting, SPECIMENS, seed));
  }
  const verdicts = Object.entries(oracles).map(([name, expected]) => {
    const { auc, rate } = largestErrors(found, expected);
    const holds = auc <= 0.003 && rate <= 0.01;
    if (!holds) process.exitCode = 1;
    return `${name}: AUC ${auc.toFixed(4)}, rate ${rate.toFixed(4)}${holds ? '' : ' MISSED'}`;
  });
  console.log(numbers.join(' ').padEnd(26), verdicts.join('   '));
}
