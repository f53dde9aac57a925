/** The two theorems of Sakata and Kabashima, with every expectation summed over all patterns of infection. */
import { describe, expect, it } from 'vitest';
import { decide } from '../../../core/decision/decide.ts';
import { posteriorRoc } from '../../../core/decision/roc.ts';
import type { Rule } from '../../../core/decision/rule.ts';
import { decode } from '../../../core/inference/decode.ts';
import { valueOf } from '../../support/results.ts';
import { enumerate, has, randomPlate } from './enumerated.ts';

const SEEDS = Array.from({ length: 60 }, (_, index) => index + 1);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

function decodedPlate(seed: number, count: number) {
  const plate = randomPlate(seed, count);
  const decoding = valueOf(decode({ ...plate, priors: Float64Array.from(plate.prior), method: 'exact', seed }));
  return { ...plate, decoding, patterns: enumerate(plate.tests, plate.prior, plate.model) };
}

function orderings(items: number[]): number[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item, at) => orderings(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

it('no other ranking has a higher posterior AUC', () => {
  for (const seed of SEEDS) {
    const { everyone, decoding, patterns } = decodedPlate(seed, 6);
    const onlyFirstPositive = everyone.map((i) =>
      everyone.map((j) => sum(patterns.filter((_, set) => has(set, i) && !has(set, j)))),
    );
    const rightlyOrderedPairs = (score: ArrayLike<number>) =>
      sum(
        everyone.flatMap((i) =>
          everyone.map((j) => (onlyFirstPositive[i][j] * (Math.sign(score[i] - score[j]) + 1)) / 2),
        ),
      );
    const best = Math.max(...orderings(everyone).map(rightlyOrderedPairs));
    expect(rightlyOrderedPairs(decoding.posterior), `seed ${seed}`).toBeCloseTo(best, 10);
  }
});

it('the AUC that is shown is the pairwise formula on the enumerated posteriors', () => {
  for (const seed of SEEDS) {
    const { everyone, decoding, patterns } = decodedPlate(seed, 6);
    const posterior = everyone.map((specimen) => sum(patterns.filter((_, set) => has(set, specimen))));
    const pairs = posterior.flatMap((a, i) => posterior.toSpliced(i, 1).map((b) => [a, b]));
    const ordered = sum(pairs.map(([a, b]) => (a * (1 - b) * (Math.sign(a - b) + 1)) / 2));
    expect(posteriorRoc(decoding.posterior).auc).toBeCloseTo(ordered / sum(pairs.map(([a, b]) => a * (1 - b))), 9);
  }
});

describe('no other set of calls has a lower posterior risk', () => {
  /** Each rule with what one false negative and one false positive add to N times the risk, at prevalence θ. */
  it.each<[Rule, (θ: number) => number[]]>([
    [{ kind: 'youden' }, (θ) => [0.5 / θ, 0.5 / (1 - θ)]],
    [{ kind: 'mpm' }, () => [1, 1]],
    [{ kind: 'weights', falseNegative: 0.2, falsePositive: 0.8 }, (θ) => [0.2 / θ, 0.8 / (1 - θ)]],
    [{ kind: 'costs', falseNegative: 20, falsePositive: 3 }, () => [20, 3]],
    [{ kind: 'utilities', truePositive: 2, falseNegative: -5, trueNegative: 1, falsePositive: -1 }, () => [7, 2]],
  ])('under %o', (rule, pricesAt) => {
    for (const seed of SEEDS) {
      const plate = decodedPlate(seed, 7);
      const { everyone, patterns, prior } = plate;
      const [miss, falseAlarm] = pricesAt(sum(prior) / prior.length);
      const sizes = patterns.map((_, set) => everyone.filter((specimen) => has(set, specimen)).length);
      const errorsOf = (called: number) => [
        sum(patterns.map((probability, truth) => probability * sizes[truth & ~called])),
        sum(patterns.map((probability, truth) => probability * sizes[called & ~truth])),
      ];
      const risks = patterns.map((_, called) => errorsOf(called)).map(([fn, fp]) => (miss * fn + falseAlarm * fp) / 7);

      const { calls, expected } = decide({ ...plate, rule, confirmation: 'required' });
      const called = sum(calls.map((call, specimen) => (call === 'positive' ? 2 ** specimen : 0)));
      expect(risks[called], `seed ${seed}`).toBeCloseTo(Math.min(...risks), 10);
      expect([expected.falseNegatives, expected.falsePositives, expected.risk]).toEqual(
        [...errorsOf(called), risks[called]].map((value) => expect.closeTo(value, 9)),
      );
    }
  });
});
