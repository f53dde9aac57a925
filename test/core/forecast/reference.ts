import type { Forecast, ForecastInput } from '../../../core/forecast/forecast.ts';

/**
 * From reference/forecast.csv: a separate implementation of calibrated population dynamics, with a population of
 * 400,000. Good to about 0.001 in AUC and 0.003 in a rate.
 * Prevalence, sensitivity, FP rate, pool size, overlap; AUC, Youden's TP and FP rates, MPM's TP and FP rates.
 */
const ROWS = [
  [0.02, 0.95, 0.1, 10, 5, 0.9991, 0.9882, 0.013, 0.8966, 0.0012],
  [0.04, 0.95, 0.1, 10, 5, 0.9963, 0.9736, 0.0298, 0.8479, 0.004],
  [0.05, 0.95, 0.1, 10, 5, 0.993, 0.9636, 0.0431, 0.8038, 0.0064],
  [0.06, 0.95, 0.1, 10, 5, 0.9874, 0.9507, 0.0602, 0.7515, 0.0097],
  [0.07, 0.95, 0.1, 10, 5, 0.9791, 0.935, 0.0794, 0.6907, 0.0139],
  [0.08, 0.95, 0.1, 10, 5, 0.9675, 0.917, 0.1002, 0.6198, 0.0186],
  [0.1, 0.95, 0.1, 10, 5, 0.9356, 0.8777, 0.1439, 0.4522, 0.0254],
  [0.15, 0.95, 0.1, 10, 5, 0.8273, 0.8006, 0.263, 0.0581, 0.0082],
  [0.2, 0.95, 0.1, 10, 5, 0.7174, 0.7755, 0.4095, 0.0001, 0.0],
  [0.05, 0.98, 0.01, 10, 5, 0.9997, 0.9954, 0.0112, 0.9686, 0.0011],
  [0.1, 0.9, 0.05, 10, 5, 0.9183, 0.8546, 0.1749, 0.4093, 0.0224],
  [0.03, 0.9, 0.02, 16, 4, 0.982, 0.9343, 0.0698, 0.6129, 0.0045],
  [0.01, 0.95, 0.02, 48, 6, 0.9993, 0.9891, 0.013, 0.889, 0.0005],
];

export interface Expected {
  auc: number;
  youden: { tpr: number; fpr: number };
  mpm: { tpr: number; fpr: number };
}

export function inputOf(
  prevalence: number,
  sensitivity: number,
  specificity: number,
  poolSize: number,
  overlap: number,
): ForecastInput {
  return { poolSize, overlap, model: { prevalence, sensitivity, specificity }, rule: { kind: 'youden' } };
}

export const REFERENCE_FORECASTS = ROWS.map(([prevalence, sensitivity, fpr, poolSize, overlap, auc, ...rates]) => ({
  input: inputOf(prevalence, sensitivity, 1 - fpr, poolSize, overlap),
  auc,
  youden: { tpr: rates[0], fpr: rates[1] },
  mpm: { tpr: rates[2], fpr: rates[3] },
}));

export function largestErrors(found: Pick<Forecast, keyof Expected>, expected: Expected) {
  const errors = (['youden', 'mpm'] as const).flatMap((rule) => [
    Math.abs(found[rule].tpr - expected[rule].tpr),
    Math.abs(found[rule].fpr - expected[rule].fpr),
  ]);
  return { auc: Math.abs(found.auc - expected.auc), rate: Math.max(...errors) };
}
