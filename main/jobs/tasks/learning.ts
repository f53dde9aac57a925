import { learnFromRuns, learnGroupPriors } from '../../../core/inference/learn-runs.ts';

export const learningTasks = { learnRates: learnFromRuns, learnGroups: learnGroupPriors };
