import type { Stakes } from '../../decision/next-tests/outlook.ts';
import type { DesignParameters } from '../../design/request.ts';
import { generateDesign } from '../../design/generate.ts';
import type { PoolGraph } from '../../design/design.ts';
import type { Model } from '../../inference/model.ts';
import { ok, type Result } from '../../result.ts';
import { counted } from '../../wording.ts';
import type { Protocol } from '../protocol.ts';
import { drawnPrevalence } from './batches.ts';
import type { Brief } from './brief.ts';
import { poolSizeOfLayout, type Layout } from './narrow.ts';
import type { Lab } from './play.ts';
import { spreadOfRuns, type Spread } from './spread.ts';
import { measure, playFirstRounds, type Measured, type Series, type WeighedRun } from './trial.ts';

/** First rounds that have been played, on which any later rounds can be tried. */
export interface Trial {
  layout: Layout;
  lab: Lab;
  series: Series;
  firstRounds: WeighedRun[];
  spread: Spread;
}

/** How a layout's later rounds are run, whatever their stakes. */
export interface Manner {
  confirmation: Protocol['confirmation'];
  sharedTests: boolean;
}

/** A full trial sees this many positives, unless that takes too many runs or specimens. */
const POSITIVES_IN_TRIAL = 10_000;
const SPECIMENS_IN_TRIAL = 500_000;
const MOST_RUNS = 2500;
const FEWEST_RUNS = 12;
/** A larger batch is simulated by a part of it with the same pool size, which does no better than the whole. */
const LARGEST_SIMULATED_BATCH = 1536;
const POOLS_ACROSS_BATCH = 16;

export function describeLayout(layout: Layout, specimenCount: number): string {
  const size = Math.round(poolSizeOfLayout(layout, specimenCount));
  if (layout.poolCount === specimenCount) return 'Each specimen alone, then retests';
  return `${counted(layout.poolCount, 'pool')} of ${size}, each specimen in ${layout.overlap}`;
}

/** Plays layouts and protocols for one brief. Its effort is a count of runs, never a time, so a seed fixes the plan. */
export class Workbench {
  readonly brief: Brief;
  private readonly onRun: () => void;
  private readonly graphs = new Map<string, PoolGraph>();

  constructor(brief: Brief, onRun: () => void) {
    this.brief = brief;
    this.onRun = onRun;
  }

  private get batchSize(): number {
    const { specimenCount, maxPoolSize } = this.brief;
    return Math.min(specimenCount, Math.max(LARGEST_SIMULATED_BATCH, POOLS_ACROSS_BATCH * maxPoolSize));
  }

  /** `effort` is a share of a full trial. */
  runsAt(effort: number): number {
    const prevalence = drawnPrevalence(this.batchSize, this.brief.model.prevalence);
    const specimens = Math.min(SPECIMENS_IN_TRIAL, POSITIVES_IN_TRIAL / prevalence);
    return Math.max(FEWEST_RUNS, Math.round(effort * Math.min(MOST_RUNS, specimens / this.batchSize)));
  }

  private designOf({ poolCount, overlap }: Layout): DesignParameters {
    return { family: overlap === 1 ? 'dorfman' : 'auto', poolCount, overlap, maxPoolSize: this.brief.maxPoolSize };
  }

  protocolOf(
    layout: Layout,
    { falseNegative, falsePositive }: Stakes,
    { confirmation, sharedTests }: Manner,
  ): Protocol {
    const { specimenCount, model, rounds } = this.brief;
    return {
      name: describeLayout(layout, specimenCount),
      specimenCount,
      model,
      rule: { kind: 'costs', falseNegative, falsePositive },
      confirmation,
      design: this.designOf(layout),
      retest: { strategy: 'risk', rounds, testsPerWrongCall: Math.max(falseNegative, falsePositive), sharedTests },
    };
  }

  private graphOf(layout: Layout): Result<PoolGraph> {
    const key = `${layout.poolCount} ${layout.overlap}`;
    const known = this.graphs.get(key);
    if (known) return ok(known);
    const { specimenCount, seed } = this.brief;
    const poolCount = Math.ceil((layout.poolCount * this.batchSize) / specimenCount);
    const made = generateDesign({ ...this.designOf(layout), poolCount, specimenCount: this.batchSize, seed });
    if (!made.ok) return made;
    this.graphs.set(key, made.value.graph);
    return ok(made.value.graph);
  }

  begin(layout: Layout, number: number, effort: number, truth: Model = this.brief.model): Result<Trial> {
    const graph = this.graphOf(layout);
    if (!graph.ok) return graph;
    const lab = { model: this.brief.model, truth };
    const series = { seed: this.brief.seed, number, runs: this.runsAt(effort), onRun: this.onRun };
    const played = playFirstRounds(graph.value, lab, series);
    return played.ok
      ? ok({ layout, lab, series, firstRounds: played.value, spread: spreadOfRuns(played.value) })
      : played;
  }

  finish({ firstRounds, lab, series }: Trial, protocol: Protocol): Result<Measured> {
    return measure(protocol, firstRounds, lab, series);
  }
}
