import type { Confirmation, Rule } from '../decision/rule.ts';
import type { DesignParameters } from '../design/request.ts';
import type { Model } from '../inference/model.ts';

/** How a protocol chooses the tests of its later rounds. */
export interface RetestPolicy {
  /** Dorfman tests a positive pool's members alone; splitting halves it; risk takes what cuts the expected risk most. */
  strategy: 'risk' | 'dorfman' | 'splitting';
  /** All rounds, the first included. */
  rounds: number;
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
}
