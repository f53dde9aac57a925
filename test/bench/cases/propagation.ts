import { decode } from '../../../core/inference/decode.ts';
import { simulatedRun } from '../../core/inference/simulated.ts';
import { valueOf } from '../../support/results.ts';
import { median, type Baseline, type Measurement } from '../measurement.ts';

const SPECIMENS = 500_000;
const REPEATS = 3;

/** The baseline's own problem. The time is that of a whole decoding, with its checks and warnings. */
export async function measure(baseline: Baseline): Promise<Measurement[]> {
  const shape = { specimens: SPECIMENS, pools: SPECIMENS / 2, overlap: 5, prevalence: 0.05 };
  const { input } = simulatedRun(shape, { sensitivity: 0.95, specificity: 0.9 }, 1);
  const bpSeconds = baseline.bpSeconds(SPECIMENS);
  return (['bp', 'auto'] as const).map((method) => {
    const times = Array.from({ length: REPEATS }, () => {
      const start = performance.now();
      const { converged } = valueOf(decode({ ...input, method }));
      return converged ? (performance.now() - start) / 1000 : Infinity;
    });
    const seconds = median(times);
    return {
      name: `Method ${method} to convergence, N = 500,000 ÷ baseline bp`,
      ratio: seconds / bpSeconds,
      limit: 1,
      detail: `${seconds.toFixed(2)} s (first ${times[0].toFixed(2)} s) ÷ ${bpSeconds.toFixed(2)} s`,
    };
  });
}
