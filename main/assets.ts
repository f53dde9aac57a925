import { createRequire } from 'node:module';
import { resolve } from 'node:path';

/** The build puts all its scripts in dist/main, so what ships lies one folder up from here in both layouts. */
const ROOT = resolve(import.meta.dirname, '..');

export const RUNS_FROM_SOURCE = import.meta.filename.endsWith('.ts');

/** A file of assets/, such as `example/design.csv`. */
export function assetPath(relative: string): string {
  return resolve(ROOT, 'assets', relative);
}

/** A font that assets/fonts.json lists. The build copies each one out of its package. */
export function fontPath(moduleSpecifier: string): string {
  return RUNS_FROM_SOURCE
    ? createRequire(import.meta.url).resolve(moduleSpecifier)
    : assetPath(`fonts/${moduleSpecifier}`);
}

/** A file of the build, such as `renderer/index.html`. POOLWISE_DIST tells the source where its build is. */
export function builtPath(relative: string): string {
  return RUNS_FROM_SOURCE ? resolve(ROOT, process.env.POOLWISE_DIST || 'dist', relative) : resolve(ROOT, relative);
}

/** The script that a job's process runs. */
export function jobEntryPath(): string {
  return RUNS_FROM_SOURCE ? resolve(ROOT, 'main/jobs/entry.ts') : builtPath('main/job.js');
}
