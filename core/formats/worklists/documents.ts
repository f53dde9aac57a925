import { SETUP_FORMATS } from './plate-setup.ts';
import { ROBOT_FORMATS } from './worklist.ts';

/** All that a run hands to the bench. */
export const BENCH_DOCUMENTS = [
  'design',
  'plate-map',
  'pipetting-sheet',
  'labels',
  ...ROBOT_FORMATS,
  ...SETUP_FORMATS,
] as const;
export type BenchDocument = (typeof BENCH_DOCUMENTS)[number];
