import { poolCountOf, type PoolGraph } from '../../design/design.ts';
import { mean } from '../../probability.ts';
import { seededRandom } from '../../random.ts';
import { ok, type Result } from '../../result.ts';
import type { Protocol } from '../protocol.ts';
import { drawBatch, stratifiedError } from './batches.ts';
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

export function playFirstRounds(graph: PoolGraph, lab: Lab, series: Series): Result<PlayedRun[]> {
  const played: PlayedRun[] = [];
  for (let run = 0; run < series.runs; run++) {
    const random = seededRandom(series.seed, series.number * STREAMS_PER_SERIES + 2 * run);
    const states = drawBatch(graph.specimenCount, lab.truth.prevalence, run, series.runs, random);
    const first = playFirstRound(graph, states, lab, random);
    if (!first.ok) return first;
    played.push(first.value);
    series.onRun();
  }
  return ok(played);
}

/**
 * Where the posteriors are the true ones, they stand in for the states (Rao-Blackwell): the mean is the same, and the
 * noise far less. Belief propagation's are not, on a plate, and none are where the lab differs from the model.
 */
function errorsOf({ states, results, decoding }: FinishedRun, lab: Lab): Errors {
  const trusted = lab.truth === lab.model && decoding.method !== 'bp' && decoding.converged;
  const positive = trusted ? decoding.posterior : states;
  const errors = { missed: 0, falseAlarms: 0 };
  results.forEach((result, specimen) => {
    if (result !== 'positive') errors.missed += positive[specimen];
    if (result !== 'negative') errors.falseAlarms += 1 - positive[specimen];
  });
  return errors;
}

export function measure(
  protocol: Protocol,
  firstRounds: readonly PlayedRun[],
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
    counts.push({ ...used, ...errorsOf(finished.value, lab) });
    series.onRun();
  }
  const { specimenCount } = firstRounds[0].graph;
  const perSpecimen = (name: keyof (typeof counts)[number]): number[] => counts.map((run) => run[name] / specimenCount);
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
