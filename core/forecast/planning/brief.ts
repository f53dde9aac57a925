import type { Confirmation } from '../../decision/rule.ts';
import type { Model, TestAccuracy } from '../../inference/model.ts';
import type { Burden } from './spread.ts';

/** A plan request with every default filled in. */
export interface Brief {
  specimenCount: number;
  model: Model;
  rounds: number;
  confirmation: Confirmation;
  maxPoolSize: number;
  maxOverlap: number;
  maxPools: number;
  required: TestAccuracy;
  seed: number;
}

export type Errors = Omit<Burden, 'tests'>;

export const ERROR_KINDS = ['missed', 'falseAlarms'] as const;

/** Lets a wish for 100% be met by an assay that never errs, whose errors come out as rounding. */
const ROUNDING = 1e-7;

/** The wrong results per specimen that the required accuracy allows. */
export function allowedErrors({ model: { prevalence }, required }: Brief): Errors {
  return {
    missed: prevalence * (1 - required.sensitivity) + ROUNDING,
    falseAlarms: (1 - prevalence) * (1 - required.specificity) + ROUNDING,
  };
}

/** The later rounds aim at these shares of the errors allowed, which leaves room for a real lab's luck. */
export const AIMS: Errors = { missed: 0.75, falseAlarms: 0.7 };

export function aimedErrors(brief: Brief): Errors {
  return scaled(allowedErrors(brief), (kind) => AIMS[kind]);
}

export function scaled(errors: Errors, factor: (kind: keyof Errors) => number): Errors {
  return { missed: errors.missed * factor('missed'), falseAlarms: errors.falseAlarms * factor('falseAlarms') };
}
