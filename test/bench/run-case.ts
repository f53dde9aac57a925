/** Runs one case in a process of its own, so that its peak memory is its own. Started by run.ts. */
import { writeFileSync } from 'node:fs';
import { baselineOf } from './baseline.ts';
import type { BenchCase, Measurement } from './measurement.ts';

export interface CaseReport {
  measurements: Measurement[];
  peakMegabytes: number;
}

const [name, baselineProgram, reportPath] = process.argv.slice(2);
const benchCase: BenchCase = await import(`./cases/${name}.ts`);
const measurements = await benchCase.measure(baselineOf(baselineProgram));
const report: CaseReport = { measurements, peakMegabytes: process.resourceUsage().maxRSS / 1024 };
writeFileSync(reportPath, JSON.stringify(report));
