import type { Policy } from '../../../../core/decision/next-tests/choose.ts';
import { proposeTests } from '../../../../core/decision/next-tests/propose.ts';
import type { Situation } from '../../../../core/decision/next-tests/situation.ts';
import { graphFromPools, nameDesign } from '../../../../core/design/design.ts';
import { decode } from '../../../../core/inference/decode.ts';
import type { Outcome } from '../../../../core/inference/model.ts';
import { valueOf } from '../../../support/results.ts';

/** A pool's members, its outcome (null if unread), and its round if that is not the first. */
export type Tested = [members: number[], outcome: Outcome | null, round?: number];

export const MODEL = { prevalence: 0.02, sensitivity: 0.95, specificity: 0.99 };
export const range = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => from + index);

export interface Asked extends Partial<Policy> {
  budget?: number;
  situation?: Partial<Situation>;
}

/** Decodes the tests exactly, and proposes the next round. `tests` has its members by number. */
export function proposalAfter(tested: Tested[], { budget, situation, ...policy }: Asked = {}) {
  const pools = tested.map(([members]) => members);
  const design = nameDesign(graphFromPools(Math.max(...pools.flat()) + 1, pools));
  const readings = tested.flatMap(([, outcome], pool) => (outcome ? [{ pool, outcome, ct: null }] : []));
  const model = situation?.model ?? MODEL;
  const decoding = valueOf(decode({ design, readings, model, method: 'exact', seed: 1 }));
  const poolRounds = tested.map(([, , round = 1]) => round);
  const proposed = proposeTests({
    design,
    situations: [
      {
        graph: design,
        poolRounds,
        readings,
        decoding,
        model,
        rule: { kind: 'youden' },
        confirmation: 'required',
        ...situation,
      },
    ],
    policy: { strategy: 'risk', roundsLeft: null, maxPoolSize: null, ...policy },
    budget,
  });
  const tests = proposed.pools.map(({ specimenIds }) => specimenIds.map((id) => design.specimenIds.indexOf(id)));
  return { ...proposed, tests };
}
