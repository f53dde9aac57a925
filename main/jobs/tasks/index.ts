import { benchTasks } from './bench.ts';
import { forecastTasks } from './forecast.ts';
import { learningTasks } from './learning.ts';
import { planTasks } from './plan.ts';
import { recordTasks } from './records.ts';
import { runTasks } from './runs.ts';

/** The long work. A task takes cloneable input and a `ReportProgress`, and gives a `Result` or a promise of one. */
export const tasks = { ...runTasks, ...recordTasks, ...benchTasks, ...forecastTasks, ...planTasks, ...learningTasks };

export type Tasks = typeof tasks;
