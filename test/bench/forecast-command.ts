import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeCommand } from './timed-command.ts';

/** Runs the built `poolwise forecast` in a new process, so that it pays for a cold compiler, as a user's does. */
export function timeForecast(folder: string, flags: Record<string, unknown>) {
  const args = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
  const { status, stderr, megabytes } = timeCommand(folder, ['forecast', '--json', ...args]);
  if (status !== 0) throw new Error(`forecast exited ${status}: ${stderr}`);
  return { printed: JSON.parse(readFileSync(join(folder, 'output'), 'utf8')), megabytes };
}
