import { poolCountOf, poolSizeOf, type PoolGraph } from '../../design/design.ts';
import type { RetestPolicy } from '../../forecast/protocol.ts';
import type { Cutoff } from '../rule.ts';
import { testsByRisk } from './by-risk.ts';
import { dorfmanTests, splittingTests } from './classic.ts';
import { repeatUnexplainedPools } from './demands.ts';
import { Outlook, type Stakes, type Terms } from './outlook.ts';
import { shareTests } from './sharing.ts';
import { surveyOf, type NextTest, type Situation, type Survey } from './situation.ts';

export const DEFAULT_TESTS_PER_WRONG_CALL = 50;
/** With no last round in sight, a test is valued as if one more could follow it up. */
const OPEN_ENDED_ROUNDS = 2;

export interface Policy extends Pick<RetestPolicy, 'strategy' | 'testsPerWrongCall' | 'sharedTests'> {
  /** The next round included. Null where no protocol limits them. */
  roundsLeft: number | null;
  /** Null takes the largest pool so far. */
  maxPoolSize: number | null;
}

export interface Choice {
  /** Most needed first. */
  tests: NextTest[];
  survey: Survey;
}

export function stakesOf(cutoff: Pick<Cutoff, 'logOdds'>, testsPerWrongCall: number): Stakes {
  return {
    falseNegative: testsPerWrongCall * Math.min(1, Math.exp(-cutoff.logOdds)),
    falsePositive: testsPerWrongCall * Math.min(1, Math.exp(cutoff.logOdds)),
  };
}

function largestPoolOf(graph: PoolGraph): number {
  let largest = 1;
  for (let pool = 0; pool < poolCountOf(graph); pool++) largest = Math.max(largest, poolSizeOf(graph, pool));
  return largest;
}

export function mostNeededFirst(a: NextTest, b: NextTest): number {
  return Number(b.demanded) - Number(a.demanded) || b.gain - a.gain;
}

/** `outlookOf` lets a simulation keep one outlook, and its tables, for all its runs. */
export function chooseTests(
  situation: Situation,
  policy: Policy,
  outlookOf: (terms: Terms) => Outlook = (terms) => new Outlook(terms),
): Choice {
  const { model, confirmation, specimenTypes } = situation;
  const { strategy, roundsLeft } = policy;
  const survey = surveyOf(situation);
  if (roundsLeft !== null && roundsLeft < 1) return { tests: [], survey };
  const { candidates } = survey;
  const maxPoolSize = policy.maxPoolSize ?? largestPoolOf(situation.graph);
  const horizon = { roundsLeft: roundsLeft ?? OPEN_ENDED_ROUNDS, openEnded: roundsLeft === null };
  const repeats =
    horizon.openEnded || confirmation === 'required' ? repeatUnexplainedPools(situation, survey, maxPoolSize) : [];

  let chosen: NextTest[];
  if (strategy === 'risk') {
    const stakes = stakesOf(survey.decisions.cutoff, policy.testsPerWrongCall ?? DEFAULT_TESTS_PER_WRONG_CALL);
    chosen = testsByRisk(outlookOf({ model, stakes, confirmation, maxPoolSize }), candidates, horizon, specimenTypes);
    // A shared test confirms no one, and an earlier round is better spent on tests that the next can build on.
    if (policy.sharedTests && roundsLeft === 1 && confirmation === 'none')
      chosen = shareTests(situation, candidates, chosen, maxPoolSize);
  } else if (strategy === 'splitting' && roundsLeft !== 1) chosen = splittingTests(situation, candidates, maxPoolSize);
  else chosen = dorfmanTests(candidates);
  return { tests: chosen.concat(repeats).sort(mostNeededFirst), survey };
}
