import { describe, expect, it } from 'vitest';
import { decide } from '../../../core/decision/decide.ts';
import { describeEvidence } from '../../../core/decision/evidence.ts';
import { checkRule, cutoffOf, describeRule, type Rule } from '../../../core/decision/rule.ts';
import { problemOf } from '../../support/results.ts';
import { plateOf } from './enumerated.ts';

const costs = (falseNegative: number, falsePositive: number): Rule => ({ kind: 'costs', falseNegative, falsePositive });
const UTILITIES = { kind: 'utilities', truePositive: 4, falseNegative: -5, trueNegative: 1, falsePositive: 0 } as const;

/** Specimens with these priors and Bayes factors, all in one pool that has been read. */
function decided(rule: Rule, priors: number[], factors: number[], posteriorError = 0) {
  const decoding = {
    prior: Float64Array.from(priors),
    posterior: Float64Array.from(priors, (prior, at) => (prior * factors[at]) / (prior * factors[at] + 1 - prior)),
    log10BayesFactor: Float64Array.from(factors, Math.log10),
    specimenError: null,
    posteriorError,
  };
  return decide({ ...plateOf(priors.length, [[[...priors.keys()], '-']]), decoding, rule, confirmation: 'required' });
}

describe.each<[Rule, number, number]>([
  [{ kind: 'youden' }, 0.01, 1],
  [{ kind: 'mpm' }, 0.5, 99],
  [{ kind: 'weights', falseNegative: 1, falsePositive: 11 }, 0.1, 11],
  [costs(19, 1), 0.05, 99 / 19],
  [UTILITIES, 0.1, 11],
])('%o at a prevalence of 1%%', (rule, posterior, bayesFactor) => {
  it('has the cutoff of the closed form', () => {
    expect(cutoffOf(rule, 0.01)).toEqual({
      posterior: expect.closeTo(posterior, 12),
      bayesFactor: expect.closeTo(bayesFactor, 10),
      logOdds: expect.closeTo(Math.log(posterior / (1 - posterior)), 12),
    });
  });

  it('calls a tie negative, and anything above it positive', () => {
    const factors = [1 - 1e-6, 1, 1 + 1e-6].map((ratio) => ratio * bayesFactor);
    expect(decided(rule, [0.01, 0.01, 0.01], factors).calls).toEqual(['negative', 'negative', 'positive']);
  });

  it('is accepted, and described with no gap', () => {
    expect(checkRule(rule).ok).toBe(true);
    expect(describeRule(rule)).toMatch(new RegExp(rule.kind, 'i'));
  });
});

it('has one posterior cutoff, at the mean prior, where priors differ', () => {
  const { cutoff, calls } = decided({ kind: 'youden' }, [0.01, 0.01, 0.28], [10, 12, 0.5]);
  expect(cutoff.posterior).toBeCloseTo(0.1, 12);
  // Odds of 10/99, 12/99 and 14/72 against 1/9.
  expect(calls).toEqual(['negative', 'positive', 'positive']);
});

it("gives the prevalence itself as Youden's cutoff, however many specimens share it", () => {
  expect(decided({ kind: 'youden' }, Array(384).fill(0.02), Array(384).fill(1)).cutoff.posterior).toBe(0.02);
});

it('keeps the digits that a strict rule needs, where the posterior has rounded to nearly 1', () => {
  expect(decided(costs(1, 1e12), [0.5, 0.5], [0.999999e12, 1.000001e12]).calls).toEqual(['negative', 'positive']);
});

it("marks the calls that lie within the method's error of the cutoff", () => {
  const factors = [0.4 / 0.6, 0.49 / 0.51, 0.51 / 0.49, 0.6 / 0.4];
  expect(decided({ kind: 'mpm' }, [0.5, 0.5, 0.5, 0.5], factors, 0.02).borderline).toEqual([1, 2]);
  expect(decided({ kind: 'mpm' }, [0.5, 0.5], [1, 1]).borderline).toEqual([]);
});

it('expects no wrong call of a specimen that has no call', () => {
  const [prior, posterior] = [Float64Array.of(0.1, 0.1, 0.1), Float64Array.of(0.02, 0.02, 0.1)];
  const decoding = {
    prior,
    posterior,
    log10BayesFactor: Float64Array.of(-0.7, -0.7, 0),
    specimenError: null,
    posteriorError: 0,
  };
  const { expected } = decide({
    ...plateOf(3, [[[0, 1], '-']]),
    decoding,
    rule: { kind: 'mpm' },
    confirmation: 'none',
  });
  expect(expected).toEqual({ falseNegatives: 0.04, falsePositives: 0, risk: expect.closeTo(0.04 / 3, 12) });
});

it.each([
  costs(0, 1),
  costs(1, -1),
  costs(NaN, 1),
  costs(Infinity, 1),
  costs(1, 1e13),
  { ...UTILITIES, falsePositive: 1 },
])('refuses %o', (rule) => expect(problemOf(checkRule(rule)).code).toBe('BAD_RULE'));

it.each([
  [2, 'Weak', 'Weak'],
  [3, 'Weak', 'Weak'],
  [5, 'Substantial', 'Moderate'],
  [15, 'Strong', 'Moderate'],
  [25, 'Strong', 'Strong'],
  [99, 'Very strong', 'Strong'],
  [120, 'Decisive', 'Strong'],
  [151, 'Decisive', 'Very strong'],
])('grades a Bayes factor of %d as Jeffreys, and as Kass and Raftery, do', (factor, jeffreys, kassRaftery) => {
  expect(describeEvidence(Math.log10(factor), 'jeffreys')).toBe(`${jeffreys} evidence for positive`);
  expect(describeEvidence(Math.log10(1 / factor), 'kass-raftery')).toBe(`${kassRaftery} evidence for negative`);
});

it('sees no evidence in a Bayes factor of 1, however it rounds', () => {
  for (const log10 of [0, 1e-15, -1e-15]) expect(describeEvidence(log10, 'jeffreys')).toBe('No evidence either way');
});
