import type { Estimate, TestAccuracy } from '../../inference/model.ts';
import type { Protocol } from '../protocol.ts';
import type { Burden } from './spread.ts';
import type { Measured } from './trial.ts';

export interface Figures extends TestAccuracy {
  testsPerSpecimen: number;
  /** Pipetting steps: one for each specimen in each pool or test. Null in a forecast. */
  transfersPerSpecimen: number | null;
  /** Results that the safety rules still hold back when the rounds are spent. */
  heldPerSpecimen: number | null;
  /** 95% intervals, for figures that come from simulation. */
  intervals: Record<'testsPerSpecimen' | 'sensitivity' | 'specificity', Omit<Estimate, 'estimate'>> | null;
}

export interface PlanOption extends Figures {
  name: string;
  kind: 'poolwise' | 'dorfman' | 'classic' | 'individual';
  /** A forecast is only shown while the search goes on. */
  basis: 'exact' | 'simulation' | 'forecast';
  rounds: number;
  /** With room for the simulation's noise, and within the bench's limits. */
  meetsRequirements: boolean;
  recommended: boolean;
  /** Null for a scheme that is only there for comparison. */
  protocol: Protocol | null;
}

const STANDARD_ERRORS_IN_95 = 1.96;

export function figuresOfBurden({ tests, missed, falseAlarms }: Burden, prevalence: number): Figures {
  return {
    testsPerSpecimen: tests,
    sensitivity: Math.max(0, 1 - missed / prevalence),
    specificity: Math.max(0, 1 - falseAlarms / (1 - prevalence)),
    transfersPerSpecimen: null,
    heldPerSpecimen: null,
    intervals: null,
  };
}

export function figuresOfMeasured(measured: Measured, prevalence: number): Figures {
  const figures = figuresOfBurden(measured, prevalence);
  const { tests, missed, falseAlarms } = measured.standardError;
  const around = (estimate: number, error: number, most: number): Omit<Estimate, 'estimate'> => ({
    low: Math.max(0, estimate - STANDARD_ERRORS_IN_95 * error),
    high: Math.min(most, estimate + STANDARD_ERRORS_IN_95 * error),
  });
  return {
    ...figures,
    transfersPerSpecimen: measured.transfers,
    heldPerSpecimen: measured.held,
    intervals: {
      testsPerSpecimen: around(figures.testsPerSpecimen, tests, Infinity),
      sensitivity: around(figures.sensitivity, missed / prevalence, 1),
      specificity: around(figures.specificity, falseAlarms / (1 - prevalence), 1),
    },
  };
}

export function withExpected(protocol: Protocol, { testsPerSpecimen, sensitivity, specificity }: Figures): Protocol {
  return { ...protocol, expected: { testsPerSpecimen, sensitivity, specificity } };
}
