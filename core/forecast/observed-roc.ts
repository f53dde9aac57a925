import type { Estimate } from '../inference/model.ts';
import { tQuantile, wilsonInterval } from './intervals.ts';

/** Scores are counted on a grid that is finest near 0, where a weak design puts most of them. */
const FINEST_SCORE = 1e-6;
const BINS_PER_UNIT = 256;
const MIDDLE_BIN = Math.ceil(BINS_PER_UNIT * Math.asinh(99 / FINEST_SCORE));
const BIN_COUNT = 2 * MIDDLE_BIN + 1;
/** Runs are dealt into this many independent batches, so that memory does not grow with their number. */
const BATCH_COUNT = 50;
const POINT_SPACING = 0.002;

type Counts = { positives: Float64Array; negatives: Float64Array };

function emptyCounts(): Counts {
  return { positives: new Float64Array(BIN_COUNT), negatives: new Float64Array(BIN_COUNT) };
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The share of `counts` below each bin, a tie counting half. */
function sharesBelow(counts: Float64Array): Float64Array {
  const total = sum(counts);
  let below = 0;
  return counts.map((count) => ((below += count) - count / 2) / total);
}

/** The ROC curve of simulated runs, against their true states, with one cutoff for all runs. */
export class ObservedRoc {
  private readonly all = emptyCounts();
  private readonly batches: Counts[] = [];
  private runs = 0;

  addRun(states: Uint8Array, log10BayesFactor: Float64Array): void {
    const batch = (this.batches[this.runs++ % BATCH_COUNT] ??= emptyCounts());
    for (let specimen = 0; specimen < states.length; specimen++) {
      const bin = MIDDLE_BIN + Math.round(BINS_PER_UNIT * Math.asinh(log10BayesFactor[specimen] / FINEST_SCORE));
      const kind = states[specimen] ? 'positives' : 'negatives';
      batch[kind][bin]++;
      this.all[kind][bin]++;
    }
  }

  /** Null without both a positive and a negative. The variance is Obuchowski's (1997), for clustered data. */
  auc(): Estimate | null {
    const positives = sum(this.all.positives);
    const negatives = sum(this.all.negatives);
    if (positives === 0 || negatives === 0) return null;
    const negativesBelow = sharesBelow(this.all.negatives);
    const positivesBelow = sharesBelow(this.all.positives);
    const auc = Math.min(1, sum(this.all.positives.map((count, bin) => count * negativesBelow[bin])) / positives);
    const informative = this.batches.filter((batch) => batch.positives.some(Boolean)).length;
    if (informative < 2) return { estimate: auc, low: 0, high: 1 };
    let squares = 0;
    for (const batch of this.batches) {
      let influence = 0;
      for (let bin = 0; bin < BIN_COUNT; bin++) {
        influence += (batch.positives[bin] * (negativesBelow[bin] - auc)) / positives;
        influence += (batch.negatives[bin] * (1 - positivesBelow[bin] - auc)) / negatives;
      }
      squares += influence ** 2;
    }
    const variance = (squares * this.batches.length) / (this.batches.length - 1);
    const trials = variance > Number.EPSILON ** 2 ? (auc * (1 - auc)) / variance : 0;
    return wilsonInterval(auc, Math.max(trials, informative), tQuantile(informative - 1));
  }

  /** [FP rate, TP rate] as the cutoff falls. Empty without both a positive and a negative. */
  points(): [number, number][] {
    const positives = sum(this.all.positives);
    const negatives = sum(this.all.negatives);
    if (positives === 0 || negatives === 0) return [];
    const points: [number, number][] = [[0, 0]];
    let positivesAbove = 0;
    let negativesAbove = 0;
    const keep = (): number => points.push([negativesAbove / negatives, positivesAbove / positives]);
    let moved = 0;
    for (let bin = BIN_COUNT - 1; bin >= 0; bin--) {
      const step = this.all.positives[bin] / positives + this.all.negatives[bin] / negatives;
      if (moved > 0 && moved + step > POINT_SPACING) {
        keep();
        moved = 0;
      }
      moved += step;
      positivesAbove += this.all.positives[bin];
      negativesAbove += this.all.negatives[bin];
    }
    keep();
    return points;
  }
}
