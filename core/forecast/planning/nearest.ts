import { sensitivityAt } from '../../inference/pool-sensitivity.ts';
import type { ReportProgress } from '../../progress.ts';
import { fail, type Failure } from '../../result.ts';
import { counted, formatCount, formatPercent } from '../../wording.ts';
import { MAX_ROUNDS } from '../protocol.ts';
import type { Brief } from './brief.ts';
import { bestOption, classicOptions, compareOptions, shortlistOf } from './compare.ts';
import type { PlanOption } from './option.ts';
import { briefOf, PLAN_DEFAULTS, type PlanRequest } from './request.ts';

/** A limit, and values for it from the nearest to the farthest. */
interface Concession {
  limit: 'rounds' | 'maxPools' | 'maxOverlap' | 'minSensitivity' | 'minSpecificity';
  values: number[];
}

const LIMITS: Record<Concession['limit'], { name: string; word: (value: number) => string }> = {
  rounds: { name: 'the number of rounds', word: (value) => counted(value, 'round') },
  maxPools: { name: 'the number of first-round tests', word: (value) => counted(value, 'first-round test') },
  maxOverlap: {
    name: 'the number of pools for each specimen',
    word: (value) => `${counted(value, 'pool')} for each specimen`,
  },
  minSensitivity: { name: 'the required sensitivity', word: (value) => `a sensitivity of ${formatPercent(value)}` },
  minSpecificity: { name: 'the required specificity', word: (value) => `a specificity of ${formatPercent(value)}` },
};

const ROUND_RATES = [0.9999, 0.9995, 0.999, 0.998, 0.995, 0.99, 0.98, 0.97, 0.95, 0.9, 0.85, 0.8, 0.7, 0.6, 0.5];
/** Each takes a whole search, so only the likeliest few choices are tried. */
const MOST_SEARCHES = 4;

/** A rate of 100% that the assay itself lacks: no number of tests reaches it. */
export function unreachableLimit({ model, required }: Brief): Concession['limit'] | null {
  if (required.sensitivity === 1 && sensitivityAt(model, 1) < 1) return 'minSensitivity';
  return required.specificity === 1 && model.specificity < 1 ? 'minSpecificity' : null;
}

function concessionsOf(brief: Brief): Concession[] {
  const { required, rounds, maxPools, maxOverlap, maxPoolSize, specimenCount } = brief;
  const fewestPools = Math.ceil(specimenCount / maxPoolSize);
  const poolCounts = [
    fewestPools,
    ...[1.25, 1.5, 2, 3, 5].map((times) => Math.ceil(times * Math.max(fewestPools, maxPools))),
  ];
  const concessions: Concession[] = [
    {
      limit: 'maxPools',
      values: [...poolCounts, specimenCount].filter((count) => count > maxPools && count <= specimenCount),
    },
    { limit: 'rounds', values: [rounds + 1, rounds + 2].filter((count) => count <= MAX_ROUNDS) },
    {
      limit: 'maxOverlap',
      values: [maxOverlap + 1, maxOverlap + 2].filter((count) => count <= PLAN_DEFAULTS.maxOverlap),
    },
    { limit: 'minSensitivity', values: ROUND_RATES.filter((rate) => rate < required.sensitivity) },
    { limit: 'minSpecificity', values: ROUND_RATES.filter((rate) => rate < required.specificity) },
  ];
  const unreachable = unreachableLimit(brief);
  return concessions.filter(({ limit }) => unreachable === null || limit === unreachable);
}

function describeWish({ required, rounds, maxPoolSize, maxPools, specimenCount }: Brief): string {
  const room = maxPools < specimenCount ? ` and at most ${counted(maxPools, 'first-round test')}` : '';
  return `No protocol reaches sensitivity ${formatPercent(required.sensitivity)} and specificity ${formatPercent(required.specificity)} in ${counted(rounds, 'round')}, with pools of at most ${formatCount(maxPoolSize)}${room}.`;
}

/** Says which limit makes a wish impossible, and the nearest value of it at which a search does succeed. */
export function explainImpossible(request: PlanRequest, brief: Brief, onProgress?: ReportProgress): Failure {
  let searches = 0;
  const stage = 'Looking for the nearest choice that works';
  const bestFor = (relaxed: PlanRequest): PlanOption | undefined => {
    const made = briefOf(relaxed);
    if (!made.ok || searches === MOST_SEARCHES || unreachableLimit(made.value.brief)) return undefined;
    onProgress?.({ fraction: 0, stage });
    if (!shortlistOf(made.value.brief).some(({ excess }) => excess <= 1))
      return bestOption(classicOptions(made.value.brief, relaxed));
    searches++;
    const compared = compareOptions(made.value.brief, relaxed, ({ fraction }) => onProgress?.({ fraction, stage }));
    return compared.ok ? bestOption(compared.value.options) : undefined;
  };

  // Two rates of 100% are both at fault, and neither can give way alone.
  const both =
    unreachableLimit(brief) === 'minSensitivity' && brief.required.specificity === 1 && brief.model.specificity < 1;
  const base = both ? { ...request, minSpecificity: ROUND_RATES[0] } : request;
  for (const { limit, values } of concessionsOf(brief)) {
    for (const value of values) {
      const option = bestFor({ ...base, [limit]: value });
      if (!option) continue;
      const also = both ? ` and ${LIMITS.minSpecificity.word(ROUND_RATES[0])}` : '';
      const why = unreachableLimit(brief) ? ', since an assay that can err never reaches 100%' : '';
      const message = `${describeWish(brief)} The limit at fault is ${LIMITS[limit].name}${why}. The nearest choice that works is ${LIMITS[limit].word(value)}${also}, at ${option.testsPerSpecimen.toFixed(3)} tests per specimen.`;
      const details = { ...(both && { minSpecificity: ROUND_RATES[0] }), [limit]: value };
      return fail('IMPOSSIBLE_PLAN', message, { details });
    }
  }
  const [alone] = classicOptions(brief, request);
  const [minSensitivity, minSpecificity] = [alone.sensitivity, alone.specificity];
  return fail(
    'IMPOSSIBLE_PLAN',
    `${describeWish(brief)} No one limit is at fault: the assay is too weak for this accuracy within these limits. Testing each specimen alone works, with ${LIMITS.minSensitivity.word(minSensitivity)} and ${LIMITS.minSpecificity.word(minSpecificity)}.`,
    { details: { minSensitivity, minSpecificity, maxPools: brief.specimenCount } },
  );
}
