/** `npm run bench [case names]`: times the product beside baseline.c, and exits 1 if a target is missed. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { printTable } from '../../main/cli/io.ts';
import { compileBaseline } from './baseline.ts';
import type { Measurement } from './measurement.ts';
import type { CaseReport } from './run-case.ts';

/** A ratio that is not a number has passed through JSON as null, and must not count as 0. */
const holds = ({ ratio, limit }: Measurement): boolean => Number.isFinite(ratio) && ratio <= limit;

function runCase(name: string, baselineProgram: string, folder: string): boolean {
  console.log(`\n${name}`);
  const reportPath = join(folder, `${name}.json`);
  const args = [join(import.meta.dirname, 'run-case.ts'), name, baselineProgram, reportPath];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) {
    console.log('  FAILED  The case did not finish.');
    return false;
  }
  const { measurements, peakMegabytes }: CaseReport = JSON.parse(readFileSync(reportPath, 'utf8'));
  printTable(
    measurements.map((measurement) => [
      holds(measurement) ? '  ok' : '  MISSED',
      measurement.name,
      String(measurement.ratio?.toPrecision(3)),
      `at most ${measurement.limit}`,
      measurement.detail,
    ]),
  );
  console.log(`  Peak memory of the case's process: ${peakMegabytes.toFixed(0)} MB`);
  return measurements.length > 0 && measurements.every(holds);
}

const known = readdirSync(join(import.meta.dirname, 'cases'))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => basename(file, '.ts'))
  .sort();
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no case ${unknown.join(' or ')}. The cases are: ${known.join(', ')}.`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'poolwise-bench-'));
try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
  const baselineProgram = compileBaseline(folder);
  const missed = (asked.length > 0 ? asked : known).filter((name) => !runCase(name, baselineProgram, folder));
  console.log(missed.length > 0 ? `\nMissed a target: ${missed.join(', ')}.` : '\nEvery target holds.');
  process.exitCode = missed.length > 0 ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
