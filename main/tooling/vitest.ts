import { join } from 'node:path';
import { endLike, runAttached } from '../launcher/runtime.js';
import { PROJECT } from './project.ts';

/** Runs the tests once, and ends as they do. */
export async function runVitest(args: string[]): Promise<never> {
  endLike(await runAttached(process.execPath, [join(PROJECT, 'node_modules/vitest/vitest.mjs'), 'run', ...args]));
}
