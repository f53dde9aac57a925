import { copyFileSync, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nameDesign, numberedIds } from '../../../core/design/design.ts';
import { randomDesign } from '../../../core/design/random-design.ts';
import { decode } from '../../../core/inference/decode.ts';
import { seededRandom } from '../../../core/random.ts';
import { ok } from '../../../core/result.ts';
import { decodeInputsOf } from '../../../core/run/decode-inputs.ts';
import type { RunContent, RunEdit } from '../../../core/run/run.ts';
import { inProcessJobs } from '../../../main/jobs/in-process.ts';
import { saveDecoding, saveNewRun } from '../../../main/service/runs/save.ts';
import { createService } from '../../../main/service/service.ts';
import { databasePath } from '../../../main/store/backup-files.ts';
import { timestamp } from '../../../main/store/clock.ts';
import { DataFolder } from '../../../main/store/data-folder.ts';
import { valueOf } from '../../support/results.ts';
import { gridContent, setOutcome, workbench } from '../../support/workbench.ts';
import { median, type Baseline, type Measurement } from '../measurement.ts';

const [FEW, MANY] = [500, 5000];
const REPEATS = 300;

const open = (dataDirectory: string) => createService({ dataDirectory, jobs: inProcessJobs() });
const milliseconds = (seconds: number) => `${(seconds * 1000).toPrecision(3)} ms`;

async function secondsOf(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** A random design of pools of 24, all negative. */
function plainContent(name: string, specimenCount: number): RunContent {
  const design = nameDesign(randomDesign(specimenCount, specimenCount / 8, 3, seededRandom(1)));
  const { settings, ...rest } = gridContent(name);
  return {
    ...rest,
    settings: { ...settings, method: 'bp' },
    specimens: design.specimenIds.map((id) => ({ id, prior: null, fields: { Ward: 'North' } })),
    design,
    poolRounds: design.poolIds.map(() => 1),
    readings: design.poolIds.map((_, pool) => ({ pathogen: 'Target', pool, outcome: 'negative', ct: null })),
  };
}

/** Stores decoded runs of 384 specimens of their own as the service does, but in one transaction and decoded once. */
async function addRuns(directory: string, from: number, to: number) {
  const plain = plainContent('', 384);
  const decodings = valueOf(decodeInputsOf(plain)).map((input) => valueOf(decode(input)));
  const decoded = { decodings, decodedAt: timestamp(), programVersion: '0', computeSeconds: 0 };
  const folder = new DataFolder(directory);
  const written = await folder.write((database) => {
    for (let run = from; run < to; run++) {
      const specimenIds = numberedIds(`R${run}-`, 384, 3);
      const specimens = specimenIds.map((id) => ({ id, prior: null, fields: {} }));
      const content = { ...plain, name: `Run ${run}`, specimens, design: { ...plain.design!, specimenIds } };
      valueOf(saveDecoding(valueOf(saveNewRun(database, content)), decoded));
    }
    return ok(null);
  });
  valueOf(written);
  folder.close();
}

async function measureGrowth(top: string): Promise<Measurement[]> {
  const [few, many] = [FEW, MANY].map((count) => join(top, String(count)));
  await addRuns(few, 0, FEW);
  mkdirSync(many);
  copyFileSync(databasePath(few), databasePath(many));
  await addRuns(many, FEW, MANY);
  const services = [few, many].map(open);
  const expectRuns = (runs: unknown[], count: number) => {
    if (runs.length !== count) throw new Error(`expected ${count} runs, but got ${runs.length}`);
  };
  const queries: Record<string, (bench: ReturnType<typeof workbench>, run: number) => Promise<void>> = {
    'listing a page of 100 runs': async ({ must }) => expectRuns((await must('listRuns', { limit: 100 })).runs, 100),
    'finding a specimen': async ({ must }, run) =>
      expectRuns(await must('findSpecimen', { specimenId: `R${run}-200` }), 1),
  };
  const measurements: Measurement[] = [];
  for (const [name, query] of Object.entries(queries)) {
    const times: number[][] = [[], []];
    // In turns, so that a busy moment of the machine slows both.
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      for (const [size, count] of [FEW, MANY].entries()) {
        times[size].push(await secondsOf(() => query(workbench(services[size]), (repeat * 7919) % count)));
      }
    }
    const [small, large] = times.map(median);
    const megabytes = (statSync(databasePath(many)).size / 2 ** 20).toFixed(0);
    const detail = `${milliseconds(large)} among ${MANY} runs (${megabytes} MB), ${milliseconds(small)} among ${FEW}`;
    measurements.push({ name, ratio: large / small, limit: 2, detail });
  }
  for (const service of services) service.close();
  return measurements;
}

async function measureLargeRuns(directory: string, baseline: Baseline): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  const record = (name: string, seconds: number, limit: number) =>
    measurements.push({
      name: `${name} / baseline pd`,
      ratio: seconds / baseline.pdSeconds(),
      limit,
      detail: milliseconds(seconds),
    });
  const service = open(directory);
  const { must, edit } = workbench(service);
  let run = await must('createDecodedRun', { content: plainContent('10,000', 10_000), files: [] });
  await service.finishDailyBackup();
  const edits: Record<string, (step: number) => RunEdit> = {
    'one scanned tube of 10,000': (specimen) => ({ kind: 'mark-pipetted', round: 1, specimen, done: true }),
    'one outcome among 10,000 specimens': (pool) => setOutcome(pool, 'positive'),
  };
  for (const [name, editOf] of Object.entries(edits)) {
    const times: number[] = [];
    // The copy stands for the trip to the window.
    for (let step = 0; step < 30; step++)
      times.push(await secondsOf(async () => (run = structuredClone(await edit(run, editOf(step))))));
    record(name, median(times), 0.035);
  }
  const content = plainContent('100,000', 100_000);
  const saving = await secondsOf(async () => (run = await must('createDecodedRun', { content, files: [] })));
  record('saving 100,000 specimens', saving - run.decoded!.computeSeconds, 1);
  service.close();
  const restarted = open(directory);
  record(
    'loading 100,000 specimens',
    await secondsOf(() => workbench(restarted).must('getRun', { runId: run.id })),
    0.35,
  );
  restarted.close();
  return measurements;
}

export async function measure(baseline: Baseline): Promise<Measurement[]> {
  const top = mkdtempSync(join(tmpdir(), 'poolwise-store-'));
  try {
    return [...(await measureGrowth(top)), ...(await measureLargeRuns(join(top, 'large'), baseline))];
  } finally {
    rmSync(top, { recursive: true, force: true });
  }
}
