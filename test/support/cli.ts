import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** `npm test` names the bundle that it has just built, which is what users run. Vitest alone runs the source. */
export const CLI_ENTRY = process.env.POOLWISE_CLI || resolve(import.meta.dirname, '../../main/cli/main.ts');

/** Runs the command line in a process of its own. */
export function poolwise(args: string[], options: { cwd?: string; env?: Record<string, string> } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI_ENTRY, ...args], {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return { status, stdout, stderr };
}

export function poolwiseJson(args: string[], options: Parameters<typeof poolwise>[1] = {}) {
  const { status, stdout, stderr } = poolwise([...args, '--json'], options);
  if (status !== 0) throw new Error(`poolwise ${args.join(' ')} exited ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
