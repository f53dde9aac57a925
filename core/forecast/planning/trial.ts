import { poolCountOf, type PoolGraph } from '../../design/design.ts';
import type { Model } from '../../inference/model.ts';
import { poolLogRatios, tallyReadings } from '../../inference/network.ts';
import { logistic, logit, mean } from '../../probability.ts';
import { seededRandom } from '../../random.ts';
import { ok, type Result } from '../../result.ts';
import type { Protocol } from '../protocol.ts';
import { drawBatch, stratifiedError, type Batch } from './batches.ts';
import type { Errors } from './brief.ts';
import { laterRoundsOf, playFirstRound, type FinishedRun, type Lab, type PlayedRun } from './play.ts';
import type { Burden } from './spread.ts';

/** Simulated batches. Designs that are tried on one series meet the same specimens; other series are independent. */
export interface Series {
  seed: number;
  number: number;
  runs: number;
  /** Called after each decoded round of each run. */
  onRun: () => void;
}

/** Means per specimen. */
export interface Measured extends Burden {
  transfers: number;
  held: number;
  standardError: Burden;
}

const STREAMS_PER_SERIES = 2 ** 20;

export type WeighedRun = PlayedRun & Pick<Batch, 'weight'>;

/** The weights add up to 1. */
export function playFirstRounds(graph: PoolGraph, lab: Lab, series: Series): Result<WeighedRun[]> {
  const played: WeighedRun[] = [];
  for (let run = 0; run < series.runs; run++) {
    const random = seededRandom(series.seed, series.number * STREAMS_PER_SERIES + 2 * run);
    const { states, weight } = drawBatch(graph.specimenCount, lab.truth.prevalence, run, series.runs, random);
    const first = playFirstRound(graph, states, lab, random);
    if (!first.ok) return first;
    played.push({ ...first.value, weight });
    series.onRun();
  }
  const total = played.reduce((sum, { weight }) => sum + weight, 0);
  for (const run of played) run.weight /= total;
  return ok(played);
}

/**
 * Each specimen's probability of being positive, given the outcomes and the true states of all the others. It stands
 * in for the specimen's own state (Rao-Blackwell): the mean is the same whatever the decoder, and the noise is less.
 */
function chancesGivenOthers({ states, graph, readings }: PlayedRun, truth: Model): Float64Array {
  const { poolStart, poolMembers } = graph;
  const logOdds = new Float64Array(states.length).fill(logit(truth.prevalence));
  poolLogRatios(graph, tallyReadings(graph, readings), truth).forEach((ratio, pool) => {
    const [start, end] = [poolStart[pool], poolStart[pool + 1]];
    let held = 0;
    for (let edge = start; edge < end; edge++) held += states[poolMembers[edge]];
    for (let edge = start; edge < end && held <= 1; edge++) {
      if (states[poolMembers[edge]] === held) logOdds[poolMembers[edge]] += ratio;
    }
  });
  return logOdds.map(logistic);
}

function errorsOf(run: FinishedRun, truth: Model): Errors {
  const chances = chancesGivenOthers(run, truth);
  const errors = { missed: 0, falseAlarms: 0 };
  run.results.forEach((result, specimen) => {
    if (result !== 'positive') errors.missed += chances[specimen];
    if (result !== 'negative') errors.falseAlarms += 1 - chances[specimen];
  });
  return errors;
}

export function measure(
  protocol: Protocol,
  firstRounds: readonly WeighedRun[],
  lab: Lab,
  series: Series,
): Result<Measured> {
  const playOn = laterRoundsOf(protocol, lab);
  const counts: Omit<Measured, 'standardError'>[] = [];
  for (const [run, first] of firstRounds.entries()) {
    const finished = playOn(first, seededRandom(series.seed, series.number * STREAMS_PER_SERIES + 2 * run + 1));
    if (!finished.ok) return finished;
    const { graph, heldCount } = finished.value;
    const used = { tests: poolCountOf(graph), transfers: graph.poolMembers.length, held: heldCount };
    counts.push({ ...used, ...errorsOf(finished.value, lab.truth) });
    series.onRun();
  }
  const scale = counts.length / firstRounds[0].graph.specimenCount;
  const perSpecimen = (name: keyof (typeof counts)[number]): number[] =>
    counts.map((count, run) => count[name] * firstRounds[run].weight * scale);
  const burdenBy = (summarise: (values: number[]) => number): Burden => ({
    tests: summarise(perSpecimen('tests')),
    missed: summarise(perSpecimen('missed')),
    falseAlarms: summarise(perSpecimen('falseAlarms')),
  });
  return ok({
    ...burdenBy(mean),
    transfers: mean(perSpecimen('transfers')),
    held: mean(perSpecimen('held')),
    standardError: burdenBy(stratifiedError),
  });
}
