import type { Design } from '../design/design.ts';
import type { Warning } from '../result.ts';

export type Outcome = 'positive' | 'negative' | 'invalid';

/** One test of one pool. A pool that has not been read has none; replicates are several. */
export interface Reading {
  /** The pool's number in the design. */
  pool: number;
  outcome: Outcome;
  ct: number | null;
}

export interface CtModel {
  /** Of positive specimens tested alone. */
  mean: number;
  spread: number;
  /** The standard deviation of a reading. */
  noise: number;
  /** The detection limit. */
  limit: number;
}

export const DEFAULT_CT_MODEL: CtModel = { mean: 26, spread: 4, noise: 0.5, limit: 38 };

/** What one test on one pool can do. */
export interface TestAccuracy {
  sensitivity: number;
  specificity: number;
}

export interface Model extends TestAccuracy {
  prevalence: number;
  /** Replaces `sensitivity` when given: interpolated in log pool size, level past its ends. Unused with `ct`. */
  sensitivityByPoolSize?: { poolSize: number; sensitivity: number }[];
  /** When given, Ct values count as evidence. */
  ct?: CtModel;
}

export const METHODS = ['auto', 'bp', 'exact', 'sample'] as const;
export type Method = (typeof METHODS)[number];

export interface DecodeInput {
  design: Design;
  readings: Reading[];
  model: Model;
  /** A prior for each specimen, NaN where it takes the prevalence. */
  priors?: Float64Array;
  method: Method;
  seed: number;
  /** Treats the model's prevalence, sensitivity and specificity as weak guesses, and learns them from this run. */
  learn?: boolean;
}

/** `low` and `high` bound a 95% interval. */
export interface Estimate {
  estimate: number;
  low: number;
  high: number;
}

export interface LearnedRate extends Estimate {
  /** False where the data cannot tell, so that the interval is mostly the starting guess's. */
  informed: boolean;
}

export interface Learned {
  prevalence: LearnedRate;
  sensitivity: LearnedRate;
  specificity: LearnedRate;
}

/** What the outcomes say of each specimen. No risk weights have entered yet. */
export interface Decoding {
  /** What ran. */
  method: Exclude<Method, 'auto'>;
  converged: boolean;
  /** The estimated largest error of a posterior: 0 if exact, null if unknown. */
  posteriorError: number | null;
  /** Each posterior's own error bound, where the method gives one. */
  specimenError: Float64Array | null;
  prior: Float64Array;
  posterior: Float64Array;
  /** Clamped to ±99. */
  log10BayesFactor: Float64Array;
  /** The probability that each pool holds a positive specimen. */
  poolPosterior: Float64Array;
  /** With Ct values: the Ct that a plausible specimen would give alone, if it is positive. */
  ownCt: ({ specimen: number } & Estimate)[];
  learned: Learned | null;
  warnings: Warning[];
}

/** One pool's part in a specimen's call. */
export interface PoolEvidence {
  pool: number;
  /** How much the pool counted: above 0 for positive, below for negative, 0 without a valid reading. */
  log10Ratio: number;
  /** The other members that could explain a positive outcome, likeliest first. */
  otherSuspects: { specimen: number; posterior: number }[];
}
