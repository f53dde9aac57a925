/** `npm run study -- learning-coverage [RUNS]`: how often intervals learned from wrong guesses hold the truth. */
import { learnFromRun } from '../../core/inference/learn.ts';
import { simulatedRun } from '../core/inference/simulated.ts';

const runs = Number(process.argv[2] ?? 100);
const SETTINGS = [
  {
    truth: { prevalence: 0.05, sensitivity: 0.9, specificity: 0.95 },
    guess: { prevalence: 0.01, sensitivity: 0.99, specificity: 0.99 },
  },
  {
    truth: { prevalence: 0.02, sensitivity: 0.97, specificity: 0.99 },
    guess: { prevalence: 0.1, sensitivity: 0.8, specificity: 0.85 },
  },
];

for (const { truth, guess } of SETTINGS) {
  const shape = { specimens: 4000, pools: 2000, overlap: 5, prevalence: truth.prevalence };
  const learned = Array.from({ length: runs }, (_, seed) =>
    learnFromRun({ ...simulatedRun(shape, truth, seed).input, model: guess }),
  );
  for (const rate of ['prevalence', 'sensitivity', 'specificity'] as const) {
    const covered = learned.filter((run) => run[rate].low <= truth[rate] && truth[rate] <= run[rate].high).length;
    console.log(`${rate} ${truth[rate]}, guessed ${guess[rate]}: covered in ${covered} of ${runs} runs`);
  }
}
