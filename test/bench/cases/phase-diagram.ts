import { poolwiseJson } from '../../support/cli.ts';
import type { Baseline, Measurement } from '../measurement.ts';

/** The paper's two diagrams. */
export async function measure(baseline: Baseline): Promise<Measurement[]> {
  return ['5%', '7%'].map((prevalence) => {
    const { computeSeconds } = poolwiseJson(
      `forecast --phase-diagram 21 --pool-size 10 --overlap 5 --prevalence ${prevalence}`.split(' '),
    );
    return {
      name: `21 × 21 cells at a prevalence of ${prevalence} ÷ baseline pd`,
      ratio: computeSeconds / baseline.pdSeconds(),
      limit: 10,
      detail: `${computeSeconds.toFixed(2)} s ÷ ${baseline.pdSeconds().toFixed(2)} s`,
    };
  });
}
