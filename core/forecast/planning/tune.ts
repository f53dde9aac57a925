import type { Stakes } from '../../decision/next-tests/outlook.ts';
import { ERROR_KINDS, type Brief, type Errors } from './brief.ts';
import type { Burden, Spread } from './spread.ts';

export interface Tuning {
  stakes: Stakes;
  /** Of the later rounds. */
  predicted: Burden;
  /** The larger error as a multiple of its aim: at most 1 where both aims are met. */
  excess: number;
}

const STAKE_OF = { missed: 'falseNegative', falseAlarms: 'falsePositive' } as const;
const FIRST_STAKE = 30;
const LEAST_STAKE = 1;
/**
 * The cutoff is this many times the posterior that earns a retest. Were it nearer, the last round's news of their
 * rivals would lift many untested specimens over it, to await a confirmation for which no round is left.
 */
const LEAST_CONFIRMED_FALSE_POSITIVE_STAKE = 15;
const GREATEST_STAKE = 1e6;
const LONGEST_STEP = 2;
const SHORTEST_STEP = 0.01;
const MOST_TRIES = 40;

/** Meeting the aims comes first, or else coming near them; then fewer tests. */
export function compareTunings(a: { excess: number; tests: number }, b: { excess: number; tests: number }): number {
  return Math.max(1, a.excess) - Math.max(1, b.excess) || a.tests - b.tests;
}

/**
 * The stakes at which the later rounds meet both aims with the fewest tests. Each stake is the Lagrange multiplier of
 * its aim, so it is raised while that aim is missed and lowered while it is met, by steps that shrink at each turn.
 */
export function tuneStakes(spread: Spread, brief: Brief, aims: Errors): Tuning {
  const stakes = { falseNegative: FIRST_STAKE, falsePositive: FIRST_STAKE };
  const steps = { missed: 0.5, falseAlarms: 0.5 };
  const confirmed = brief.confirmation === 'required';
  const least = { missed: LEAST_STAKE, falseAlarms: confirmed ? LEAST_CONFIRMED_FALSE_POSITIVE_STAKE : LEAST_STAKE };
  const tunings: Tuning[] = [];
  for (
    let tries = 0;
    tries < MOST_TRIES && ERROR_KINDS.some((kind) => Math.abs(steps[kind]) > SHORTEST_STEP);
    tries++
  ) {
    const predicted = spread.predict({ ...brief, stakes }, brief.rounds - 1);
    const excess = Math.max(...ERROR_KINDS.map((kind) => predicted[kind] / aims[kind]));
    tunings.push({ stakes: { ...stakes }, predicted, excess });
    for (const kind of ERROR_KINDS) {
      const direction = predicted[kind] > aims[kind] ? 1 : -1;
      const turned = direction * steps[kind] < 0;
      steps[kind] = direction * Math.min(LONGEST_STEP, Math.abs(steps[kind]) * (turned ? 0.5 : 1.3));
      const stake = stakes[STAKE_OF[kind]] * Math.exp(steps[kind]);
      // Three digits, so that the saved protocol reads well and is the very one that was tried.
      stakes[STAKE_OF[kind]] = Number(Math.max(least[kind], Math.min(GREATEST_STAKE, stake)).toPrecision(3));
    }
  }
  const rank = ({ excess, predicted }: Tuning): { excess: number; tests: number } => ({
    excess,
    tests: predicted.tests,
  });
  return tunings.reduce((best, tuning) => (compareTunings(rank(tuning), rank(best)) < 0 ? tuning : best));
}
