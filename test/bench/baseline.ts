import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median, type Baseline } from './measurement.ts';

const REPEATS = 3;

/** Builds baseline.c into `folder`, and gives the program's path. */
export function compileBaseline(folder: string): string {
  const program = join(folder, 'baseline');
  const source = join(import.meta.dirname, 'baseline.c');
  execFileSync(process.env.CC ?? 'cc', ['-O3', '-march=native', source, '-lm', '-o', program], { stdio: 'inherit' });
  return program;
}

export function baselineOf(program: string): Baseline {
  const known = new Map<string, number>();
  const secondsOf = (...args: string[]): number => {
    const run = (): number => JSON.parse(execFileSync(program, args, { encoding: 'utf8' })).seconds;
    const seconds = known.get(args.join(' ')) ?? median(Array.from({ length: REPEATS }, run));
    known.set(args.join(' '), seconds);
    return seconds;
  };
  return { pdSeconds: () => secondsOf('pd'), bpSeconds: (specimenCount) => secondsOf('bp', String(specimenCount)) };
}
