import { describe, expect, it } from 'vitest';
import type { PartialPlan } from '../../../../core/forecast/planning/compare.ts';
import { describeRecommendation, formatAccuracy, recommendedOf } from '../../../../core/forecast/planning/describe.ts';
import { plan } from '../../../../core/forecast/planning/plan.ts';
import type { PlanRequest } from '../../../../core/forecast/planning/request.ts';
import type { Progress } from '../../../../core/progress.ts';
import { problemOf, valueOf } from '../../../support/results.ts';

function requestAt(prevalence: number, rest: Partial<PlanRequest> = {}): PlanRequest {
  const model = { prevalence, sensitivity: 0.95, specificity: 0.99 };
  return { specimenCount: 96, model, confirmation: 'required', maxOverlap: 2, seed: 1, ...rest };
}

describe('a plan', () => {
  it('says not to pool at a high prevalence, and shows the classic schemes before anything else', () => {
    const reports: Progress[] = [];
    const made = valueOf(plan(requestAt(0.4), (progress) => reports.push(progress)));
    expect(recommendedOf(made)).toMatchObject({ kind: 'individual', testsPerSpecimen: 1, sensitivity: 0.95 });
    expect(describeRecommendation(made)).toMatch(/^Do not pool\./);
    expect((reports[0].partial as PartialPlan).options.map(({ kind }) => kind)).toContain('individual');
  });

  it('does not pool in one round, which leaves no room to confirm', () => {
    const made = valueOf(plan(requestAt(0.01, { rounds: 1 })));
    expect(recommendedOf(made).kind).toBe('individual');
    expect(made.notes.join()).toContain('One round leaves no room to confirm');
  });

  it('has a single specimen tested alone', () => {
    expect(recommendedOf(valueOf(plan(requestAt(0.01, { specimenCount: 1 })))).kind).toBe('individual');
  });

  it.each([{ specimenCount: 0 }, { rounds: 13 }, { maxPoolSize: 2.5 }, { minSensitivity: NaN }])(
    'refuses %o',
    (bad) => {
      expect(problemOf(plan(requestAt(0.01, bad))).code).toBe('BAD_PLAN');
    },
  );
});

describe('an impossible wish names the limit at fault, and a choice that works', () => {
  it.each([
    ['the number of rounds', requestAt(0.4, { rounds: 1, minSensitivity: 0.99, minSpecificity: 0.95, maxOverlap: 1 })],
    ['the number of first-round tests', requestAt(0.01, { rounds: 1, maxPools: 40 })],
    ['the required specificity', requestAt(0.4, { rounds: 1, minSpecificity: 1 })],
  ])('%s', (limit, request) => {
    const { code, message, details } = problemOf(plan(request));
    expect(code).toBe('IMPOSSIBLE_PLAN');
    expect(message).toContain(`The limit at fault is ${limit}`);
    expect(recommendedOf(valueOf(plan({ ...request, ...details }))).meetsRequirements).toBe(true);
  });
});

it('never rounds an accuracy up to 100%', () => {
  expect([0.912, 0.9991, 0.99996, 0.9999999, 1].map(formatAccuracy)).toEqual([
    '91.2%',
    '99.91%',
    '99.996%',
    '> 99.999%',
    '100%',
  ]);
});
