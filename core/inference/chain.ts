import { poolCountOf, type PoolGraph, type SpecimenPools } from '../design/design.ts';
import { randomBelow, type Random } from '../random.ts';
import type { Focus } from './focus.ts';

/** How far each level of heat trusts the readings: level 0 is the true posterior, and hotter ones are smoother. */
export const TRUST_BY_HEAT = [1, 0.78, 0.6, 0.45, 0.3, 0.15];
const SWAPS_PER_POSITIVE = 3;

/** Sums over sweeps. Each specimen adds its probability given the others, not its state (Rao-Blackwellisation). */
export interface Tally {
  positive: Float64Array;
  /** Kept apart, because 1 − `positive` would lose the digits of a large Bayes factor. */
  negative: Float64Array;
}

/** A Markov chain over which specimens are positive: Gibbs updates, and swaps between members of a pool. */
export abstract class Chain {
  /** An index into `TRUST_BY_HEAT`. */
  heat: number = 0;
  /** Effort so far, in units of about a nanosecond of a workstation. Budgets count this, so that a seed repeats. */
  work: number = 0;
  /** How many positives each pool holds. */
  readonly held: Int32Array;
  /** The first `positiveCount` are the positive specimens, in no order. */
  readonly positives: Int32Array;
  positiveCount: number = 0;
  protected readonly specimenStart: Int32Array;
  protected readonly specimenPools: Int32Array;
  protected readonly random: Random;
  /** Each specimen's place in `positives`, or −1. */
  private readonly place: Int32Array;

  constructor(graph: PoolGraph, transposed: SpecimenPools, random: Random) {
    this.held = new Int32Array(poolCountOf(graph));
    this.positives = new Int32Array(graph.specimenCount);
    this.place = new Int32Array(graph.specimenCount).fill(-1);
    this.specimenStart = transposed.specimenStart;
    this.specimenPools = transposed.specimenPools;
    this.random = random;
  }

  /** Of the present state at some heat, up to a constant of that heat. */
  abstract logLikelihoodAt(heat: number): number;

  /** Draws a specimen's state given all others, and returns its odds. `weight` is that of the visit in a tally. */
  protected abstract redraw(specimen: number, weight: number): number;

  /** Exchanges the states of a positive specimen and another, if that adds more than `least` to the log posterior. */
  protected abstract exchange(positive: number, other: number, least: number): void;

  sweep(focus: Focus, sweep: number, tally: Tally | null): void {
    const { order, period } = focus;
    for (let visit = 0, visits = focus.visitsAt(sweep); visit < visits; visit++) {
      const specimen = order[visit];
      const odds = this.redraw(specimen, tally ? period[specimen] : 0);
      if (!tally) continue;
      const negative = period[specimen] / (1 + odds);
      tally.negative[specimen] += negative;
      tally.positive[specimen] += odds * negative;
    }
    for (let swap = SWAPS_PER_POSITIVE * this.positiveCount; swap > 0; swap--) this.offerSwap(focus);
  }

  /** Two specimens that explain the same pools seldom trade places by single updates: both states between are rare. */
  private offerSwap(focus: Focus): void {
    const { random, specimenStart } = this;
    const positive = this.positives[randomBelow(random, this.positiveCount)];
    const overlap = specimenStart[positive + 1] - specimenStart[positive];
    if (overlap === 0) return;
    const other = focus.drawMember(this.specimenPools[specimenStart[positive] + randomBelow(random, overlap)], random);
    this.work += 60;
    if (other === positive) return;
    const otherOverlap = specimenStart[other + 1] - specimenStart[other];
    // Hastings' correction. Between two positives, the offer back is the same offer.
    const offerRatio = this.isPositive(other)
      ? 1
      : (focus.appeal[other] * otherOverlap) / (focus.appeal[positive] * overlap);
    this.exchange(positive, other, Math.log(random() * offerRatio));
  }

  protected isPositive(specimen: number): boolean {
    return this.place[specimen] >= 0;
  }

  protected setPositive(specimen: number, positive: boolean): void {
    const { place, positives } = this;
    if (positive === place[specimen] >= 0) return;
    if (positive) {
      positives[(place[specimen] = this.positiveCount++)] = specimen;
    } else {
      const last = positives[--this.positiveCount];
      positives[(place[last] = place[specimen])] = last;
      place[specimen] = -1;
    }
    const change = positive ? 1 : -1;
    for (let edge = this.specimenStart[specimen]; edge < this.specimenStart[specimen + 1]; edge++) {
      this.held[this.specimenPools[edge]] += change;
    }
  }
}
