import type { ReportProgress } from '../progress.ts';
import { ok, type Result } from '../result.ts';
import { forecast, type Forecast, type ForecastInput } from './forecast.ts';

export interface PrevalencePoint extends Pick<
  Forecast,
  'auc' | 'youden' | 'mpm' | 'chosen' | 'beatsIndividualTesting' | 'converged'
> {
  prevalence: number;
}

/** Finer than a chart can show. */
const TARGET_ERROR = 0.01;

/** One design and assay at each of some prevalences, of which the decoder is told. */
export function forecastByPrevalence(
  input: ForecastInput & { prevalences: readonly number[] },
  onProgress?: ReportProgress,
): Result<PrevalencePoint[]> {
  const points: PrevalencePoint[] = [];
  for (const prevalence of input.prevalences) {
    const result = forecast({ targetError: TARGET_ERROR, ...input, model: { ...input.model, prevalence } });
    if (!result.ok) return result;
    const { auc, youden, mpm, chosen, beatsIndividualTesting, converged } = result.value;
    points.push({ prevalence, auc, youden, mpm, chosen, beatsIndividualTesting, converged });
    onProgress?.({ fraction: points.length / input.prevalences.length, stage: 'Trying other prevalences' });
  }
  return ok(points);
}
