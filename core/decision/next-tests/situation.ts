import { membersOf, poolCountOf, type PoolGraph } from '../../design/design.ts';
import type { Decoding, Model, Reading } from '../../inference/model.ts';
import { logit } from '../../probability.ts';
import type { Reported } from '../calls.ts';
import { decide, type Decisions } from '../decide.ts';
import type { Confirmation, Rule } from '../rule.ts';
import { testHistories } from '../safety.ts';
import { clampLogOdds, type Standing } from './outlook.ts';

/** One pathogen's evidence so far, over all rounds. */
export interface Situation {
  graph: PoolGraph;
  /** Each pool's round, from 1. */
  poolRounds: readonly number[];
  readings: readonly Reading[];
  decoding: Pick<Decoding, 'prior' | 'posterior' | 'log10BayesFactor' | 'specimenError' | 'posteriorError'>;
  model: Model;
  rule: Rule;
  confirmation: Confirmation;
  /** Results that an operator has set. These specimens need a test only if theirs is inconclusive. */
  overrides?: readonly { specimen: number; reported: Reported }[];
  /** Unexplained positive pools that an operator has accepted. */
  acknowledgedPools?: readonly number[];
  /** Different types never share a pool. */
  specimenTypes?: readonly string[];
}

export type Purpose =
  | 'untested'
  | 'confirm'
  | 'inconclusive'
  | 'unexplained'
  | 'doubt'
  | 'replicate'
  | 'screen'
  | 'shared'
  | 'positive-pool'
  | 'half';

export interface NextTest {
  members: number[];
  purpose: Purpose;
  /** The safety rules ask for it, so a budget is spent on it first. */
  demanded: boolean;
  /** The loss that it is expected to avert, in tests. */
  gain: number;
  /** The pool that it repeats or splits. */
  parent?: number;
}

/** A specimen that may be tested again. */
export interface Candidate extends Standing {
  specimen: number;
  reported: Reported;
  /** Invalid ones included. */
  testsAlone: number;
}

/** Past these, more of the same will not settle a specimen. They also make repeated proposals come to an end. */
export const MOST_TESTS_ALONE = 6;
const MOST_LATER_TESTS = 20;

export interface Survey {
  decisions: Decisions;
  /** With the overrides applied. */
  reported: Reported[];
  candidates: Candidate[];
  /** Readings of each pool, invalid ones included. */
  readingCounts: Int32Array;
  /** Pools of later rounds that have no reading yet. Their specimens wait. */
  awaitedPools: number;
}

export function surveyOf(situation: Situation): Survey {
  const { graph, poolRounds, readings, decoding, overrides = [] } = situation;
  const decisions = decide({ ...situation, design: graph });
  const histories = testHistories(graph, readings);
  const readingCounts = new Int32Array(poolCountOf(graph));
  for (const { pool } of readings) readingCounts[pool]++;

  const testsAlone = new Int32Array(graph.specimenCount);
  const laterTests = new Int32Array(graph.specimenCount);
  const leftOut = new Uint8Array(graph.specimenCount);
  let awaitedPools = 0;
  readingCounts.forEach((count, pool) => {
    const members = membersOf(graph, pool);
    if (members.length === 1) testsAlone[members[0]] += count;
    if (poolRounds[pool] === 1) return;
    if (count === 0) awaitedPools++;
    for (const specimen of members) {
      laterTests[specimen] += count;
      if (count === 0) leftOut[specimen] = 1;
    }
  });
  const reported = decisions.reported.slice();
  for (const override of overrides) {
    reported[override.specimen] = override.reported;
    if (override.reported !== 'inconclusive') leftOut[override.specimen] = 1;
  }

  const candidates: Candidate[] = [];
  for (let specimen = 0; specimen < graph.specimenCount; specimen++) {
    if (leftOut[specimen] || testsAlone[specimen] >= MOST_TESTS_ALONE || laterTests[specimen] >= MOST_LATER_TESTS) {
      continue;
    }
    const logOdds = clampLogOdds(logit(decoding.prior[specimen]) + decoding.log10BayesFactor[specimen] * Math.LN10);
    candidates.push({
      specimen,
      history: histories[specimen],
      logOdds,
      reported: reported[specimen],
      testsAlone: testsAlone[specimen],
    });
  }
  return { decisions, reported, candidates, readingCounts, awaitedPools };
}
