import { poolCountOf, type PoolGraph, type SpecimenPools } from '../design/design.ts';
import type { Random } from '../random.ts';
import type { Blocks } from './focus.ts';

/** Heat 0 is the true posterior. Hotter ones doubt the readings, and are smoother. */
export const HOTTEST = 5;
/** The weight of lifting none of a block's positives, where that of lifting any one is 1. */
const LIFT_NONE = 0.15;
/** Keeps a block's total weight finite. */
export const GREATEST_WEIGHT = 1e200;
export const NONE = -1;

/** Sums over visits. Each specimen adds its probability, not its state (Rao-Blackwellisation). */
export interface Tally {
  positive: Float64Array;
  /** Kept apart, because 1 − `positive` would lose the digits of a large Bayes factor. */
  negative: Float64Array;
}

/**
 * A Markov chain over which specimens are positive. Each step takes members of one pool, lifts out one of the
 * positives among them or none, and draws which member, if any, takes the free place. This is Gibbs sampling with the
 * state after the lift as an auxiliary variable. It lets specimens that explain the same pools trade places, which
 * they seldom do by single updates.
 */
export abstract class Chain {
  /** Effort so far, in units of about a nanosecond of a workstation. Budgets count this, so that a seed repeats. */
  work: number = 0;
  /** 1 for a positive specimen. */
  readonly state: Uint8Array;
  /** How many positives each pool holds. */
  readonly held: Int32Array;
  protected readonly specimenStart: Int32Array;
  protected readonly specimenPools: Int32Array;
  protected readonly random: Random;
  /** Scratch, by place in the block. */
  protected readonly weights: Float64Array;

  constructor(graph: PoolGraph, transposed: SpecimenPools, random: Random) {
    this.state = new Uint8Array(graph.specimenCount);
    this.held = new Int32Array(poolCountOf(graph));
    this.weights = new Float64Array(graph.specimenCount);
    this.specimenStart = transposed.specimenStart;
    this.specimenPools = transposed.specimenPools;
    this.random = random;
  }

  /** `heat` is from 0 to `HOTTEST`. */
  abstract setHeat(heat: number): void;

  /** Of the present state at some heat, up to a constant of that heat. */
  abstract logLikelihoodAt(heat: number): number;

  /** Makes a positive specimen negative, or with `NONE` only opens a place. Returns the weight of leaving it empty. */
  protected abstract lift(specimen: number, pool: number): number;

  /** Fills `weights` with the odds of each member's taking the place, 0 for a positive one, and returns their sum. */
  protected abstract weigh(members: Int32Array, first: number, size: number): number;

  protected abstract place(specimen: number): void;

  sweep({ pools, start, members }: Blocks, tally: Tally | null): void {
    const { state, weights, random } = this;
    for (let block = 0; block < pools.length; block++) {
      const first = start[block];
      const size = start[block + 1] - first;
      const liftNone = size === 1 ? 0 : LIFT_NONE;
      let positives = 0;
      for (let member = 0; member < size; member++) positives += state[members[first + member]];
      let lifted = NONE;
      let turn = positives === 0 ? 0 : Math.floor(random() * (positives + liftNone));
      if (turn < positives) {
        for (let at = first; turn >= 0; at++) turn -= state[(lifted = members[at])];
        positives--;
      }
      // Each outcome is weighed also by its own chance of leading to this lift.
      const wayBack = positives === 0 ? 1 + liftNone : (liftNone * (positives + 1 + liftNone)) / (positives + liftNone);
      const empty = wayBack * this.lift(lifted, pools[block]);
      const total = empty + this.weigh(members, first, size);
      if (tally) this.note(tally, members, first, size, empty, total);
      let rest = random() * total - empty;
      if (rest > 0) {
        let member = 0;
        while (member < size && (rest -= weights[member]) > 0) member++;
        if (member < size) this.place(members[first + member]);
      }
      this.work += 50 + (tally ? 5 : 2) * size;
    }
  }

  protected note(tally: Tally, members: Int32Array, first: number, size: number, empty: number, total: number): void {
    const { state, weights } = this;
    const { positive, negative } = tally;
    const scale = 1 / total;
    for (let member = 0; member < size; member++) {
      const specimen = members[first + member];
      const others = total - weights[member];
      positive[specimen] += state[specimen] + weights[member] * scale;
      negative[specimen] += (1 - state[specimen]) * (others > empty ? others : empty) * scale;
    }
  }
}
