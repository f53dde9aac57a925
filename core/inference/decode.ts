import type { ReportProgress } from '../progress.ts';
import { ok, type Result } from '../result.ts';
import { checkInput } from './check-input.ts';
import { infer } from './infer.ts';
import { withLearned } from './learn-accuracy.ts';
import { learnFromRun } from './learn.ts';
import type { DecodeInput, Decoding } from './model.ts';
import { warningsOf } from './warnings.ts';

/** Checks a run's input, learns its rates if asked to, works out the posteriors, and checks what they say. */
export function decode(input: DecodeInput, onProgress?: ReportProgress): Result<Decoding> {
  const checked = checkInput(input);
  if (!checked.ok) return checked;
  const { design, readings, priors, method, seed } = input;
  const learned = input.learn
    ? learnFromRun(input, (fraction) => onProgress?.({ fraction: fraction / 2, stage: 'Learning the rates' }))
    : null;
  const model = learned ? withLearned(input.model, learned) : input.model;
  const prior = new Float64Array(design.specimenCount).fill(model.prevalence);
  for (let specimen = 0; priors && specimen < prior.length; specimen++) {
    if (!Number.isNaN(priors[specimen])) prior[specimen] = priors[specimen];
  }
  const { specimenIds, poolIds } = design;
  const posteriors = infer({ graph: design, specimenIds, poolIds, readings, model, prior, method, seed }, (progress) =>
    onProgress?.(learned ? { ...progress, fraction: (1 + progress.fraction) / 2 } : progress),
  );
  if (!posteriors.ok) return posteriors;
  return ok({ ...posteriors.value, learned, warnings: warningsOf({ ...input, model }, posteriors.value) });
}
