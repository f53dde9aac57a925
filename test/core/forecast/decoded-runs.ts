import { randomDesign } from '../../../core/design/random-design.ts';
import { drawReadings } from '../../../core/forecast/simulated-lab.ts';
import { infer } from '../../../core/inference/infer.ts';
import { logit } from '../../../core/probability.ts';
import { seededRandom, shuffle } from '../../../core/random.ts';
import { valueOf } from '../../support/results.ts';
import { figuresOfSamples, shareAbove, type Setting } from './sampled-population.ts';

/** A random design and its outcomes. As in the paper, the share of positives is exactly the prevalence. */
export function drawRun({ poolSize, overlap, ...model }: Setting, specimenCount: number, seed: number) {
  const random = seededRandom(seed);
  const graph = randomDesign(specimenCount, Math.round((specimenCount * overlap) / poolSize), overlap, random);
  const states = new Uint8Array(specimenCount).fill(1, 0, Math.round(specimenCount * model.prevalence));
  shuffle(states, random);
  const prior = new Float64Array(specimenCount).fill(model.prevalence);
  return { graph, states, model, prior, readings: drawReadings(graph, states, model, random) };
}

/** The log Bayes factors that the product's belief propagation gives on one such run, by true state. */
export function decodedScores(setting: Setting, specimenCount: number, seed: number) {
  const { states, ...run } = drawRun(setting, specimenCount, seed);
  const { log10BayesFactor } = valueOf(infer({ ...run, method: 'bp', seed }));
  const scoresOf = (state: number) =>
    log10BayesFactor.filter((_, specimen) => states[specimen] === state).map((score) => score * Math.LN10);
  return { positives: scoresOf(1), negatives: scoresOf(0) };
}

export function decodedFigures(setting: Setting, specimenCount: number, seed: number) {
  const { positives, negatives } = decodedScores(setting, specimenCount, seed);
  return figuresOfSamples(positives, negatives, setting.prevalence);
}

/** The TP rate less the FP rate, by true state, when specimens above a posterior cutoff are called positive. */
export function youdenIndexAt(
  { positives, negatives }: ReturnType<typeof decodedScores>,
  prevalence: number,
  cutoff: number,
) {
  const threshold = logit(cutoff) - logit(prevalence);
  return shareAbove(positives, threshold) - shareAbove(negatives, threshold);
}
