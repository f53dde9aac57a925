import { poolCountOf, type Design } from '../design/design.ts';
import { fail, ok, type Result } from '../result.ts';
import { checkModel, MAX_CT } from './check-model.ts';
import type { DecodeInput, Reading } from './model.ts';

export function checkReadings(design: Design, readings: readonly Reading[]): Result<unknown> {
  for (const { pool, outcome, ct } of readings) {
    if (!(Number.isInteger(pool) && pool >= 0 && pool < poolCountOf(design)))
      return fail('UNKNOWN_POOL', `An outcome is for pool number ${pool + 1}, which the design does not have.`);
    // Some instruments write 0 for a well that did not amplify.
    if (ct === null || (ct > 0 && ct <= MAX_CT) || (ct === 0 && outcome !== 'positive')) continue;
    const poolId = design.poolIds[pool];
    const given = Number.isNaN(ct) ? 'not a number' : String(ct);
    return fail('BAD_CT', `The Ct of pool ${poolId} is ${given}. A Ct must be above 0 and at most ${MAX_CT} cycles.`, {
      details: { pools: [poolId] },
    });
  }
  return ok(readings);
}

function checkPriors({ specimenIds }: Design, priors: Float64Array): Result<unknown> {
  if (priors.length !== specimenIds.length)
    return fail('BAD_PRIOR', `There are ${priors.length} priors for ${specimenIds.length} specimens.`);
  const bad = priors.findIndex((prior) => prior <= 0 || prior >= 1);
  if (bad < 0) return ok(priors);
  const message = `The prior of specimen ${specimenIds[bad]} must be above 0 and below 1, but it is ${priors[bad]}.`;
  return fail('BAD_PRIOR', message, { details: { specimens: [specimenIds[bad]] } });
}

export function checkInput({ design, readings, model, priors, seed }: DecodeInput): Result<unknown> {
  if (design.specimenCount === 0) return fail('NO_SPECIMENS', 'There are no specimens to decode.');
  if (!Number.isSafeInteger(seed)) return fail('BAD_SEED', `The seed must be a whole number, but it is ${seed}.`);
  const checks = [checkModel(model), checkReadings(design, readings), priors && checkPriors(design, priors)];
  return checks.find((check) => check && !check.ok) ?? ok(null);
}
