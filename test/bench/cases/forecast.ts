import { poolwiseJson } from '../../support/cli.ts';
import { largestErrors, REFERENCE_FORECASTS } from '../../core/forecast/reference.ts';
import { median, type Baseline, type Measurement } from '../measurement.ts';

/** Each forecast is timed in a new process, so it pays for a cold compiler, as a user's does. */
export async function measure(baseline: Baseline): Promise<Measurement[]> {
  const runs = REFERENCE_FORECASTS.map((row) => {
    const { poolSize, overlap, model } = row.input;
    const flags = { 'pool-size': poolSize, overlap, ...model };
    const printed = poolwiseJson(['forecast', ...Object.entries(flags).map(([name, value]) => `--${name}=${value}`)]);
    return { seconds: printed.computeSeconds as number, ...largestErrors(printed, row) };
  });
  const seconds = runs.map((run) => run.seconds);
  const slowest = Math.max(...seconds);
  const aucError = Math.max(...runs.map((run) => run.auc));
  const rateError = Math.max(...runs.map((run) => run.rate));
  const pdSeconds = baseline.pdSeconds();
  return [
    {
      name: `Slowest of ${runs.length} reference forecasts ÷ baseline pd`,
      ratio: slowest / pdSeconds,
      limit: 0.2,
      detail: `${slowest.toFixed(3)} s (median ${median(seconds).toFixed(3)} s) ÷ ${pdSeconds.toFixed(2)} s`,
    },
    { name: 'Their largest error in AUC ÷ 0.003', ratio: aucError / 0.003, limit: 1, detail: aucError.toFixed(4) },
    { name: 'Their largest error in a rate ÷ 0.01', ratio: rateError / 0.01, limit: 1, detail: rateError.toFixed(4) },
  ];
}
