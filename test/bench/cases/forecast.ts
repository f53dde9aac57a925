import { largestErrors, REFERENCE_FORECASTS } from '../../core/forecast/reference.ts';
import { timeForecast } from '../forecast-command.ts';
import { median, type Baseline, type Measurement } from '../measurement.ts';
import { withCommandFolder } from '../timed-command.ts';

export async function measure(baseline: Baseline): Promise<Measurement[]> {
  const runs = await withCommandFolder((folder) =>
    REFERENCE_FORECASTS.map((row) => {
      const { poolSize, overlap, model } = row.input;
      const { printed, megabytes } = timeForecast(folder, { 'pool-size': poolSize, overlap, ...model });
      return { seconds: printed.computeSeconds as number, megabytes, ...largestErrors(printed, row) };
    }),
  );
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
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
      detail: `${slowest.toFixed(3)} s (median ${median(seconds).toFixed(3)} s) ÷ ${pdSeconds.toFixed(2)} s; ${megabytes.toFixed(0)} MB`,
    },
    { name: 'Their largest error in AUC ÷ 0.003', ratio: aucError / 0.003, limit: 1, detail: aucError.toFixed(4) },
    { name: 'Their largest error in a rate ÷ 0.01', ratio: rateError / 0.01, limit: 1, detail: rateError.toFixed(4) },
  ];
}
