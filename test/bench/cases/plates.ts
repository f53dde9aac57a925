import { decode } from '../../../core/inference/decode.ts';
import { largestGap, referencePlates, USUAL_ASSAY } from '../../core/inference/plates.ts';
import { simulatedRun } from '../../core/inference/simulated.ts';
import { poolwiseJson } from '../../support/cli.ts';
import { valueOf } from '../../support/results.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';
import type { Baseline, Measurement } from '../measurement.ts';

/** Crowded enough for the sampler to spend its whole budget. */
const HARD_SHAPES = [
  { specimens: 384, pools: 48, overlap: 6, prevalence: 0.02 },
  { specimens: 384, pools: 96, overlap: 6, prevalence: 0.04 },
  { specimens: 384, pools: 192, overlap: 6, prevalence: 0.1 },
];

function slowest(name: string, seconds: number[], pdSeconds: number): Measurement {
  const most = Math.max(...seconds);
  return {
    name: `Slowest of ${seconds.length} ${name} plates ÷ baseline pd`,
    ratio: most / pdSeconds,
    limit: 2,
    detail: `${most.toFixed(2)} s ÷ ${pdSeconds.toFixed(2)} s`,
  };
}

/** Each is decoded by the command, in a new process, so that it pays for a cold compiler. */
function measureReferencePlates(pdSeconds: number): Measurement[] {
  const runs = referencePlates().map(({ name, input, posterior }) => {
    const files = ['design', 'results'].map(
      (kind) => `--${kind}=${sharedPath('reference/plates', name, `${kind}.csv`)}`,
    );
    const model = Object.entries(input.model).map(([flag, value]) => `--${flag}=${value}`);
    const { specimens, computeSeconds } = poolwiseJson(['decode', ...files, ...model]);
    const byId = new Map<string, number>(
      specimens.map((line: { id: string; posterior: number }) => [line.id, line.posterior]),
    );
    const found = input.design.specimenIds.map((id) => byId.get(id) ?? NaN);
    return { seconds: computeSeconds as number, error: largestGap(found, posterior) };
  });
  const error = Math.max(...runs.map((run) => run.error));
  return [
    slowest(
      'reference',
      runs.map(({ seconds }) => seconds),
      pdSeconds,
    ),
    { name: 'Their largest error in a posterior ÷ 0.02', ratio: error / 0.02, limit: 1, detail: error.toFixed(4) },
  ];
}

export async function measure(baseline: Baseline): Promise<Measurement[]> {
  const hard = HARD_SHAPES.map((shape) => {
    const { input } = simulatedRun(shape, USUAL_ASSAY, 1);
    const start = performance.now();
    valueOf(decode(input));
    return (performance.now() - start) / 1000;
  });
  if (!hasShared) console.log('  Skipped the reference plates: they are not beside the project.');
  const pdSeconds = baseline.pdSeconds();
  return [...(hasShared ? measureReferencePlates(pdSeconds) : []), slowest('crowded', hard, pdSeconds)];
}
