/** `npm run study -- ct-gain [PLATES]`: wrong calls and calibration on simulated qPCR plates, with and without Ct. */
import {
  asYesNo,
  QPCR_SHAPES,
  roughPosteriors,
  shapeName,
  simulatedQpcrRun,
  wrongCalls,
} from '../core/inference/simulated.ts';
import { printCalibration } from '../support/print-calibration.ts';

const plates = Number(process.argv[2] ?? 200);
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

const runs = QPCR_SHAPES.flatMap((shape) => {
  const decoded = Array.from({ length: plates }, (_, seed) => {
    const { input, truth, ownCts } = simulatedQpcrRun(shape, seed);
    const { posterior, ownCt } = roughPosteriors(input);
    const covered = ownCt
      .filter(({ specimen }) => truth[specimen])
      .map(({ specimen, low, high }) => low <= ownCts[specimen] && ownCts[specimen] <= high);
    return { truth, posterior, covered, yesNo: roughPosteriors(asYesNo(input)).posterior };
  });
  const [withCt, without] = (['posterior', 'yesNo'] as const).map((kind) =>
    decoded.reduce((sum, run) => sum + wrongCalls(run[kind], run.truth), 0),
  );
  const covered = decoded.flatMap((run) => run.covered);
  console.log(
    `${shapeName(shape)}, ${plates} plates: ${without} wrong calls without Ct, ${withCt} with: ${percent(1 - withCt / without)} fewer.`,
    `The own Ct's interval held the truth for ${percent(covered.filter(Boolean).length / covered.length)} of ${covered.length}.`,
  );
  return decoded;
});
printCalibration(runs);
