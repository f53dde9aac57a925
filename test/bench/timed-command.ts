import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtPath } from '../../main/assets.ts';
import { ensureBuilt } from '../../main/tooling/parts.ts';

export const MEMORY_CAP_MEGABYTES = 1000;
/** Linux starts a child's `maxRSS` at its parent's size, so there the peak comes from /proc. */
const REPORT_USAGE = `import { readFileSync, writeSync } from 'node:fs';
process.on('exit', () => {
  const usage = process.resourceUsage();
  if (process.platform === 'linux') usage.maxRSS = parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1]);
  writeSync(3, JSON.stringify(usage));
});`;

/** Runs the built command line under the memory cap, in a folder, and keeps its output there as "output". */
export function timeCommand(folder: string, args: string[]) {
  const output = openSync(join(folder, 'output'), 'w');
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`;
  const nodeArgs = [`--max-old-space-size=${MEMORY_CAP_MEGABYTES}`, '--import', preload, builtPath('main/cli.js')];
  const start = performance.now();
  const ran = spawnSync(process.execPath, [...nodeArgs, ...args], {
    cwd: folder,
    stdio: ['ignore', output, 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  const usage: NodeJS.ResourceUsage = JSON.parse(ran.output[3] || '{}');
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { status: ran.status, stderr: ran.stderr, seconds, cpuSeconds, megabytes: (usage.maxRSS * 1024) / 1e6 };
}

/** Builds the command line, and lends a folder for its files. */
export async function withCommandFolder<T>(use: (folder: string) => T): Promise<T> {
  await ensureBuilt(['main']);
  const folder = mkdtempSync(join(tmpdir(), 'poolwise-command-'));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Writes a file too large to hold as one string. */
export function writeLines(path: string, heading: string, count: number, lineOf: (index: number) => string) {
  const file = openSync(path, 'w');
  let text = heading && `${heading}\n`;
  for (let index = 0; index < count; index++) {
    text += `${lineOf(index)}\n`;
    if (text.length < 1 << 20) continue;
    writeSync(file, text);
    text = '';
  }
  writeSync(file, text);
  closeSync(file);
}
