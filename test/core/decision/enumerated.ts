import { graphFromPools, nameDesign } from '../../../core/design/design.ts';
import type { Model, Outcome, Reading } from '../../../core/inference/model.ts';
import { randomBelow, seededRandom } from '../../../core/random.ts';

/** A pool's members, and its readings as a string: + positive, - negative, x invalid. */
export type Test = [members: number[], outcomes: string];

const OUTCOMES: Record<string, Outcome> = { '+': 'positive', '-': 'negative', x: 'invalid' };

export function plateOf(count: number, tests: Test[]) {
  const pools = tests.map(([members]) => members);
  const readings = tests.flatMap(([, outcomes], pool) =>
    Array.from(outcomes, (sign): Reading => ({ pool, outcome: OUTCOMES[sign], ct: null })),
  );
  return { design: nameDesign(graphFromPools(count, pools)), readings };
}

export const has = (set: number, specimen: number) => ((set >> specimen) & 1) === 1;

/** The posterior probability of each set of positive specimens, straight from Bayes' rule. */
export function enumerate(tests: Test[], prior: number[], { sensitivity, specificity }: Model) {
  const weights = Array.from({ length: 2 ** prior.length }, (_, set) => {
    let weight = prior.reduce((product, own, specimen) => product * (has(set, specimen) ? own : 1 - own), 1);
    for (const [members, outcomes] of tests) {
      const readsPositive = members.some((member) => has(set, member)) ? sensitivity : 1 - specificity;
      for (const sign of outcomes.replaceAll('x', '')) weight *= sign === '+' ? readsPositive : 1 - readsPositive;
    }
    return weight;
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** A small plate with loops, any outcomes, and for odd seeds a prior per specimen. Each specimen has a valid pool. */
export function randomPlate(seed: number, count: number) {
  const random = seededRandom(seed);
  const everyone = Array.from({ length: count }, (_, specimen) => specimen);
  const model = {
    prevalence: 0.02 + 0.3 * random(),
    sensitivity: 0.7 + 0.29 * random(),
    specificity: 0.8 + 0.19 * random(),
  };
  const homes = everyone.map(() => randomBelow(random, 4));
  const tests = [0, 1, 2, 3]
    .map((pool) => everyone.filter((specimen) => homes[specimen] === pool || random() < 0.3))
    .filter((members) => members.length > 0)
    .map((members): Test => [members, ['+', '-', '+', '-', '+-', '-x'][randomBelow(random, 6)]]);
  const prior = everyone.map(() => (seed % 2 ? 0.01 + 0.5 * random() : model.prevalence));
  return { everyone, model, tests, prior, ...plateOf(count, tests) };
}
