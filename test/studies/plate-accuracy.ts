/**
 * `npm run study -- plate-accuracy [PLATES]`: the default method's largest error on simulated plates. The yardstick
 * is an exact sum where there is one, and otherwise the mean of three runs from other seeds.
 */
import { decode } from '../../core/inference/decode.ts';
import type { DecodeInput } from '../../core/inference/model.ts';
import { mean } from '../../core/probability.ts';
import { printTable } from '../../main/cli/io.ts';
import { largestGap, USUAL_ASSAY } from '../core/inference/plates.ts';
import { shapeName, simulatedRun } from '../core/inference/simulated.ts';
import { valueOf } from '../support/results.ts';

const plates = Number(process.argv[2] ?? 5);
const SETTINGS = [
  { specimens: 96, pools: 24, overlap: 3, prevalence: 0.04, ...USUAL_ASSAY },
  { specimens: 384, pools: 48, overlap: 6, prevalence: 0.01, ...USUAL_ASSAY },
  { specimens: 384, pools: 96, overlap: 4, prevalence: 0.03, ...USUAL_ASSAY },
  { specimens: 384, pools: 48, overlap: 6, prevalence: 0.015, sensitivity: 0.995, specificity: 0.999 },
  { specimens: 384, pools: 96, overlap: 6, prevalence: 0.035, sensitivity: 1, specificity: 1 },
];

function yardstick(input: DecodeInput) {
  const exact = decode({ ...input, method: 'exact' });
  if (exact.ok) return exact.value.posterior;
  const others = [1, 2, 3].map((step) => valueOf(decode({ ...input, seed: input.seed + 1000 * step })).posterior);
  return others[0].map((_, specimen) => mean(others.map((posterior) => posterior[specimen])));
}

const rows = SETTINGS.map(({ sensitivity, specificity, ...shape }) => {
  const runs = Array.from({ length: plates }, (_, seed) => {
    const { input } = simulatedRun(shape, { sensitivity, specificity }, seed);
    const [decoding, reference] = [valueOf(decode(input)), yardstick(input)];
    const propagated = valueOf(decode({ ...input, method: 'bp' })).posterior;
    return { decoding, gap: largestGap(decoding.posterior, reference), bpGap: largestGap(propagated, reference) };
  });
  const worst = (values: number[]) => Math.max(...values).toFixed(3);
  return [
    `${shapeName(shape)}; ${sensitivity}, ${specificity}`,
    `${runs.filter(({ decoding }) => decoding.converged).length} of ${plates}`,
    worst(runs.map(({ gap }) => gap)),
    worst(runs.map(({ decoding }) => decoding.posteriorError ?? NaN)),
    worst(runs.map(({ bpGap }) => bpGap)),
  ];
});
printTable([['Plate; assay', 'Converged', 'Largest error', 'Largest stated', "BP's largest error"], ...rows]);
