import type { ReportProgress } from '../progress.ts';
import { ok, type Result } from '../result.ts';
import { checkModel } from './check-model.ts';
import { infer } from './infer.ts';
import type { DecodeInput, Decoding } from './model.ts';

export function decode(input: DecodeInput, onProgress?: ReportProgress): Result<Decoding> {
  const { design, model } = input;
  const checked = checkModel(model);
  if (!checked.ok) return checked;
  const prior =
    input.priors?.map((own) => (Number.isNaN(own) ? model.prevalence : own)) ??
    new Float64Array(design.specimenCount).fill(model.prevalence);
  const posteriors = infer({ ...input, graph: design, poolIds: design.poolIds, prior }, onProgress);
  return posteriors.ok ? ok({ ...posteriors.value, learned: null, warnings: [] }) : posteriors;
}
