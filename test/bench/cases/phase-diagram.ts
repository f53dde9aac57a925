import { timeForecast } from '../forecast-command.ts';
import type { Baseline, Measurement } from '../measurement.ts';
import { withCommandFolder } from '../timed-command.ts';

/** The paper's two diagrams. */
export function measure(baseline: Baseline): Promise<Measurement[]> {
  return withCommandFolder((folder) =>
    ['5%', '7%'].map((prevalence) => {
      const { printed, megabytes } = timeForecast(folder, {
        'phase-diagram': 21,
        'pool-size': 10,
        overlap: 5,
        prevalence,
      });
      return {
        name: `21 × 21 cells at a prevalence of ${prevalence} ÷ baseline pd`,
        ratio: printed.computeSeconds / baseline.pdSeconds(),
        limit: 10,
        detail: `${printed.computeSeconds.toFixed(2)} s ÷ ${baseline.pdSeconds().toFixed(2)} s; ${megabytes.toFixed(0)} MB`,
      };
    }),
  );
}
