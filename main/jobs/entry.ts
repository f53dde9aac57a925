import { lendInflater } from '../../core/formats/table/inflater.ts';
import { zlibInflater } from '../zlib-inflater.ts';
import { serveJobs } from './serve-jobs.ts';
import { tasks } from './tasks/index.ts';

lendInflater(zlibInflater);
serveJobs(tasks);
