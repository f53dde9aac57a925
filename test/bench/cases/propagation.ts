import { decode } from '../../../core/inference/decode.ts';
import { infer } from '../../../core/inference/infer.ts';
import type { Result } from '../../../core/result.ts';
import { simulatedRun } from '../../core/inference/simulated.ts';
import { valueOf } from '../../support/results.ts';
import { median, type Baseline, type Measurement } from '../measurement.ts';

const SPECIMENS = 500_000;
const REPEATS = 5;

function secondsToConverge(work: () => Result<{ converged: boolean }>): number {
  return median(
    Array.from({ length: REPEATS }, () => {
      const start = performance.now();
      return valueOf(work()).converged ? (performance.now() - start) / 1000 : Infinity;
    }),
  );
}

/** The baseline's own problem, and like its time, from outcomes to posteriors. The run's checks are timed apart. */
export async function measure(baseline: Baseline): Promise<Measurement[]> {
  const shape = { specimens: SPECIMENS, pools: SPECIMENS / 2, overlap: 5, prevalence: 0.05 };
  const { input } = simulatedRun(shape, { sensitivity: 0.95, specificity: 0.9 }, 1);
  const prior = new Float64Array(SPECIMENS).fill(shape.prevalence);
  const bpSeconds = baseline.bpSeconds(SPECIMENS);
  const seconds = secondsToConverge(() => infer({ ...input, graph: input.design, prior, method: 'bp' }));
  const whole = secondsToConverge(() => decode({ ...input, method: 'auto' }));
  return [
    {
      name: 'BP to convergence, N = 500,000 ÷ baseline bp',
      ratio: seconds / bpSeconds,
      limit: 1,
      detail: `${seconds.toFixed(2)} s ÷ ${bpSeconds.toFixed(2)} s; ${whole.toFixed(2)} s by the method auto, with all checks`,
    },
  ];
}
