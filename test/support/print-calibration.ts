import { printTable } from '../../main/cli/io.ts';
import { calibration } from '../core/inference/simulated.ts';

export function printCalibration(runs: Parameters<typeof calibration>[0]) {
  const rows = calibration(runs).map(({ range, count, given, observed }) => [
    range,
    `${count}`,
    given.toFixed(4),
    observed.toFixed(4),
  ]);
  printTable([['Posterior', 'Specimens', 'Mean posterior', 'Positive'], ...rows]);
}
