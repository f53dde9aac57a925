import { poolCountOf, type PoolGraph } from '../design/design.ts';
import { MAX_MEMBERSHIPS } from '../limits.ts';
import type { ReportProgress } from '../progress.ts';
import { fail, ok, type Result } from '../result.ts';
import { formatCount } from '../wording.ts';
import { checkReadings } from './check-input.ts';
import { checkModel } from './check-model.ts';
import { withLearned } from './learn-accuracy.ts';
import { PrevalenceLearner } from './learn-prevalence.ts';
import { LEARNING_BUDGET, learnRates } from './learn.ts';
import type { DecodeInput, Estimate, Learned, LearnedRate, Model } from './model.ts';
import { tallyReadings, type Tallies } from './network.ts';

const MAX_GROUPS = 1000;

export type PastRun = Pick<DecodeInput, 'design' | 'readings'>;

export interface LearnRequest<Run extends PastRun = PastRun> {
  runs: readonly Run[];
  /** The starting guesses: as a rule, the assay's profile as it now stands. */
  model: Model;
  seed: number;
}

export interface LearnedFromRuns {
  /** From all the runs together. */
  pooled: Learned;
  /** From each run by itself, in the order given: for a plot over time. */
  perRun: Learned[];
  /** The update to offer: the pooled estimates, but the old value of any rate of which the data cannot tell. */
  suggested: Model;
}

export interface GroupPriors {
  whole: LearnedRate;
  /** By name. Each `estimate` can serve as its group's prior. */
  groups: ({ group: string; specimenCount: number } & Estimate)[];
}

function checkRuns(runs: readonly PastRun[], model: Model): Result<unknown> {
  if (!runs.some(({ readings }) => readings.some(({ outcome }) => outcome !== 'invalid')))
    return fail('NOTHING_TO_LEARN', 'There is nothing to learn from yet: no run has a pool with a valid outcome.');
  if (runs.reduce((sum, { design }) => sum + design.poolMembers.length, 0) > MAX_MEMBERSHIPS) {
    const limit = `${formatCount(MAX_MEMBERSHIPS)} pool memberships`;
    return fail('TOO_MUCH_TO_LEARN', `Together these runs exceed the limit of ${limit}. Learn from fewer runs.`);
  }
  return runs.map((run) => checkReadings(run.design, run.readings)).find(({ ok }) => !ok) ?? checkModel(model);
}

/** The runs as one, side by side. */
function joinRuns(runs: readonly PastRun[]): { graph: PoolGraph; tallies: Tallies } {
  const total = (count: (design: PoolGraph) => number): number => runs.reduce((sum, run) => sum + count(run.design), 0);
  const poolCount = total(poolCountOf);
  const poolStart = new Int32Array(poolCount + 1);
  const poolMembers = new Int32Array(total((design) => design.poolMembers.length));
  const tallies = { positives: new Int32Array(poolCount), negatives: new Int32Array(poolCount) };
  let specimenCount = 0;
  let firstPool = 0;
  for (const { design, readings } of runs) {
    const firstEdge = poolStart[firstPool];
    design.poolStart.forEach((edge, pool) => (poolStart[firstPool + pool] = firstEdge + edge));
    design.poolMembers.forEach((specimen, edge) => (poolMembers[firstEdge + edge] = specimenCount + specimen));
    const { positives, negatives } = tallyReadings(design, readings);
    tallies.positives.set(positives, firstPool);
    tallies.negatives.set(negatives, firstPool);
    specimenCount += design.specimenCount;
    firstPool += poolCountOf(design);
  }
  return { graph: { specimenCount, poolStart, poolMembers }, tallies };
}

/** To two digits of the rate, or of its distance from 1: more would only be noise in a profile. */
function rounded<Rate extends Estimate>(rate: Rate): Rate {
  const decimals = 1 - Math.floor(Math.log10(Math.min(rate.estimate, 1 - rate.estimate)));
  return { ...rate, estimate: Number(rate.estimate.toFixed(decimals)) };
}

/** What the runs of one assay, for one pathogen, say of its prevalence, sensitivity and specificity. */
export function learnFromRuns(
  { runs, model, seed }: LearnRequest,
  onProgress?: ReportProgress,
): Result<LearnedFromRuns> {
  const checked = checkRuns(runs, model);
  if (!checked.ok) return checked;
  const learn = (some: readonly PastRun[], budget: number, report?: (fraction: number) => void): Learned => {
    const joined = joinRuns(some);
    // Each run has a prevalence of its own, or an outbreak would pass for a poor specificity.
    const runOf = Int32Array.from(some.flatMap(({ design }, run) => new Array<number>(design.specimenCount).fill(run)));
    const prevalences = new PrevalenceLearner(runOf, some.length, model.prevalence);
    return learnRates({ ...joined, model, prevalences, seed, budget }, report);
  };
  const pooled = learn(runs, LEARNING_BUDGET, (fraction) =>
    onProgress?.({ fraction: fraction / 2, stage: 'Learning from all runs' }),
  );
  const perRun = runs.map((run, index) => {
    onProgress?.({ fraction: (1 + index / runs.length) / 2, stage: 'Learning from each run' });
    return learn([run], LEARNING_BUDGET / runs.length);
  });
  const { prevalence, sensitivity, specificity } = pooled;
  const updated = withLearned(model, {
    prevalence: rounded(prevalence),
    sensitivity: rounded(sensitivity),
    specificity: rounded(specificity),
  });
  const cautious = {
    ...(sensitivity.informed ? updated : model),
    prevalence: prevalence.informed ? updated.prevalence : model.prevalence,
    specificity: specificity.informed ? updated.specificity : model.specificity,
  };
  return ok({ pooled, perRun, suggested: checkModel(cautious).ok ? cautious : updated });
}

/**
 * The prevalence in each group, such as a site or ward, shrunk towards the whole. `groups` names each specimen's
 * group; those with an empty name count towards the whole, and get no prior.
 */
export function learnGroupPriors(
  { runs, model, seed }: LearnRequest<PastRun & { groups: readonly string[] }>,
  onProgress?: ReportProgress,
): Result<GroupPriors> {
  const checked = checkRuns(runs, model);
  if (!checked.ok) return checked;
  const labels = runs.flatMap(({ design, groups }) => design.specimenIds.map((_, specimen) => groups[specimen] ?? ''));
  const names = [...new Set(labels)].sort();
  if (!names.some(Boolean)) return fail('NO_GROUPS', 'No specimen in these runs has a value in this column.');
  if (names.length > MAX_GROUPS) {
    const counts = `${formatCount(names.length)} different values, and the limit is ${formatCount(MAX_GROUPS)}`;
    return fail('TOO_MANY_GROUPS', `This column has ${counts}. Choose one such as site or ward.`);
  }
  const numbers = new Map(names.map((name, group) => [name, group]));
  const groupOf = Int32Array.from(labels, (label) => numbers.get(label) ?? -1);
  const prevalences = new PrevalenceLearner(groupOf, names.length, model.prevalence);
  const { prevalence } = learnRates(
    { ...joinRuns(runs), model, prevalences, seed, budget: LEARNING_BUDGET },
    (fraction) => onProgress?.({ fraction, stage: 'Learning the prevalence of each group' }),
  );
  const groups = prevalences.groups().map((estimate, group) => ({ group: names[group], ...rounded(estimate) }));
  return ok({ whole: prevalence, groups: groups.filter(({ group }) => group !== '') });
}
