import type { Confirmation, Rule } from '../decision/rule.ts';
import type { DesignParameters } from '../design/request.ts';
import type { Model } from '../inference/model.ts';

export const RETEST_STRATEGIES = ['risk', 'dorfman', 'splitting'] as const;
export const MAX_ROUNDS = 12;

/** How a protocol chooses the tests of its later rounds. */
export interface RetestPolicy {
  /** Dorfman tests a positive pool's members alone; splitting halves it; risk takes what cuts the expected risk most. */
  strategy: (typeof RETEST_STRATEGIES)[number];
  /** All rounds, the first included. */
  rounds: number;
  /** How many tests it is worth to avoid one wrong call of the costlier kind. Only `risk` uses it. */
  testsPerWrongCall?: number;
  /** The last round's tests take in other specimens in doubt. Only `risk` uses it, and only with confirmation waived. */
  sharedTests?: boolean;
}

/** A saved plan: all that a run needs but its specimens. */
export interface Protocol {
  name: string;
  specimenCount: number;
  model: Model;
  rule: Rule;
  confirmation: Confirmation;
  design: DesignParameters;
  retest: RetestPolicy;
  /** The name of the assay profile that it was planned for. */
  assay?: string;
  /** What the planner found when it made the protocol. */
  expected?: { testsPerSpecimen: number; sensitivity: number; specificity: number };
}
