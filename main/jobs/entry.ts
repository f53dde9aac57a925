import { serveJobs } from './serve-jobs.ts';
import { tasks } from './tasks/index.ts';

serveJobs(tasks);
