import { counted, formatCount, formatPercent } from '../../wording.ts';
import type { Protocol } from '../protocol.ts';
import type { Figures, PlanOption } from './option.ts';
import type { Plan } from './plan.ts';

export function recommendedOf({ options }: Plan): PlanOption & { protocol: Protocol } {
  const option = options.find(({ recommended }) => recommended);
  if (!option?.protocol) throw new RangeError('a plan recommends one protocol');
  return { ...option, protocol: option.protocol };
}

/** To a tenth of the share that is wrong, and never rounded up to 100%: "91.2%", "99.91%". */
export function formatAccuracy(rate: number): string {
  const wrong = 1 - rate;
  if (wrong < 1e-9) return '100%';
  return wrong < 1e-5 ? '> 99.999%' : `${(rate * 100).toFixed(wrong < 0.0005 ? 3 : wrong < 0.01 ? 2 : 1)}%`;
}

/** What the lab does, in a sentence or two. */
export function describeProtocol({ specimenCount, design, retest, confirmation }: Protocol): string {
  const { poolCount, overlap } = design;
  const size = Math.round((specimenCount * overlap) / poolCount);
  const first =
    poolCount === specimenCount
      ? 'Test each specimen alone.'
      : `Put each specimen into ${overlap} of ${counted(poolCount, 'pool')}, about ${formatCount(size)} to a pool.`;
  if (retest.rounds === 1) return `${first} There is no retest.`;
  const when = retest.rounds === 2 ? 'In a second round' : `In up to ${retest.rounds - 1} more rounds`;
  const later = {
    dorfman: 'test the specimens of each positive pool alone',
    splitting: 'split each positive pool in two',
    risk: `retest the specimens that Poolwise picks${confirmation === 'required' ? ', and confirm every positive alone' : ''}`,
  };
  return `${first} ${when}, ${later[retest.strategy]}.`;
}

/** "52 tests", with a decimal where a batch takes only a few. */
export function formatTests({ testsPerSpecimen }: Pick<Figures, 'testsPerSpecimen'>, specimenCount: number): string {
  const tests = testsPerSpecimen * specimenCount;
  return tests < 20 ? String(Number(tests.toFixed(1))) : formatCount(tests);
}

/** Why this protocol, in plain words. */
export function describeRecommendation(plan: Plan): string {
  const best = recommendedOf(plan);
  const { specimenCount } = plan;
  const accuracy = `It finds ${formatAccuracy(best.sensitivity)} of positives and clears ${formatAccuracy(best.specificity)} of negatives.`;
  if (best.kind === 'individual') {
    return `Do not pool. At a prevalence of ${formatPercent(plan.prevalence)}, and within your limits, no pooled protocol that is accurate enough saves enough tests to be worth it. Test each specimen alone. ${accuracy}`;
  }
  const dorfman = plan.options.find(({ kind }) => kind === 'dorfman');
  const rival = dorfman && dorfman !== plan.options.find(({ recommended }) => recommended);
  const against = rival ? `${formatTests(dorfman, specimenCount)} by Dorfman pooling and ` : '';
  const tests = `A batch takes about ${formatTests(best, specimenCount)} tests, against ${against}${formatCount(specimenCount)} without pooling.`;
  return `${describeProtocol(best.protocol)} ${tests} ${accuracy}`;
}

/** The recommended protocol in other conditions. */
export function casesOf(plan: Plan): { name: string; figures: Figures }[] {
  const { byConfirmation, doubled } = plan;
  const cases = {
    'With mandatory confirmation': byConfirmation.required,
    'Without mandatory confirmation': byConfirmation.none,
    [`If prevalence doubles to ${formatPercent(doubled.prevalence)}`]: doubled.recommended,
    'Dorfman, if prevalence doubles': recommendedOf(plan).kind === 'dorfman' ? null : doubled.dorfman,
  };
  return Object.entries(cases).flatMap(([name, figures]) => (figures ? [{ name, figures }] : []));
}

/** Null where hardly a batch leaves a result open. */
export function describeHeld(plan: Plan): string | null {
  const held = (recommendedOf(plan).heldPerSpecimen ?? 0) * plan.specimenCount;
  if (held < 0.05) return null;
  return `After the last round, the safety rules still hold back ${Number(held.toPrecision(2))} results in an average batch. Each needs one more test, which is not counted above.`;
}
