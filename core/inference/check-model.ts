import { fail, ok, type Failure, type Result } from '../result.ts';
import { formatPercent } from '../wording.ts';
import type { CtModel, Model, TestAccuracy } from './model.ts';

/** No qPCR protocol runs this many cycles, so a larger Ct is some other number. */
export const MAX_CT = 100;
/** A spread or noise below this is finer than instruments report. */
const LEAST_CT_DEVIATION = 0.05;
const GREATEST_CT_DEVIATION = 20;
/** 0.7 + 0.3 must count as 1, however it rounds. */
const ROUNDING = 1e-12;

function outOfRange(name: string, range: string, value: number): Failure {
  const given = Number.isNaN(value) ? 'it is not a number' : `it is ${value}`;
  return fail('BAD_MODEL', `The ${name} must be ${range}, but ${given}.`, { details: { setting: name } });
}

export function checkAccuracy(accuracy: TestAccuracy): Result<TestAccuracy> {
  for (const name of ['sensitivity', 'specificity'] as const) {
    const rate = accuracy[name];
    if (!(rate >= 0 && rate <= 1)) return outOfRange(name, 'from 0 to 1 (0% to 100%)', rate);
  }
  const { sensitivity, specificity } = accuracy;
  if (sensitivity + specificity > 1 + ROUNDING) return ok(accuracy);
  return fail(
    'NO_BETTER_THAN_CHANCE',
    `An assay with sensitivity ${formatPercent(sensitivity)} and specificity ${formatPercent(specificity)} is no better than chance: the two must add up to more than 100%.`,
    { details: { sensitivity, specificity } },
  );
}

function checkSensitivityByPoolSize({ sensitivityByPoolSize = [], specificity }: Model): Failure | null {
  const sizes = new Set<number>();
  for (const { poolSize, sensitivity } of sensitivityByPoolSize) {
    if (!Number.isInteger(poolSize) || poolSize < 1) return outOfRange('pool size', 'a whole number from 1', poolSize);
    if (sizes.has(poolSize)) return fail('BAD_MODEL', `The sensitivity for pools of ${poolSize} is given twice.`);
    sizes.add(poolSize);
    const checked = checkAccuracy({ sensitivity, specificity });
    if (!checked.ok) return fail(checked.problems[0].code, `Pools of ${poolSize}: ${checked.problems[0].message}`);
  }
  return null;
}

function checkCtModel({ mean, spread, noise, limit }: CtModel): Failure | null {
  for (const [name, ct] of Object.entries({ 'mean Ct': mean, 'Ct detection limit': limit })) {
    if (!(ct > 0 && ct <= MAX_CT)) return outOfRange(name, `above 0 and at most ${MAX_CT} cycles`, ct);
  }
  for (const [name, deviation] of Object.entries({ 'Ct spread': spread, 'Ct noise': noise })) {
    if (!(deviation >= LEAST_CT_DEVIATION && deviation <= GREATEST_CT_DEVIATION))
      return outOfRange(name, `from ${LEAST_CT_DEVIATION} to ${GREATEST_CT_DEVIATION} cycles`, deviation);
  }
  if (mean < limit) return null;
  return fail(
    'BAD_MODEL',
    `The mean Ct of positive specimens (${mean}) must be below the detection limit (${limit}), or most could never be found.`,
  );
}

export function checkModel(model: Model): Result<Model> {
  if (!(model.prevalence > 0 && model.prevalence < 1))
    return outOfRange('prevalence', 'above 0 and below 1 (0% and 100%)', model.prevalence);
  const accuracy = checkAccuracy(model);
  if (!accuracy.ok) return accuracy;
  return checkSensitivityByPoolSize(model) ?? (model.ct && checkCtModel(model.ct)) ?? ok(model);
}
