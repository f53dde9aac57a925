/** `npm run study -- calibration [PLATES]`: of the specimens given about p by yes/no outcomes, how many are positive. */
import { USUAL_ASSAY } from '../core/inference/plates.ts';
import { QPCR_SHAPES, roughPosteriors, simulatedRun } from '../core/inference/simulated.ts';
import { printCalibration } from '../support/print-calibration.ts';

const plates = Number(process.argv[2] ?? 300);
const runs = [...QPCR_SHAPES, { specimens: 384, pools: 96, overlap: 4, prevalence: 0.02 }].flatMap((shape) =>
  Array.from({ length: plates }, (_, seed) => {
    const { input, truth } = simulatedRun(shape, USUAL_ASSAY, seed);
    return { truth, posterior: roughPosteriors(input).posterior };
  }),
);
printCalibration(runs);
