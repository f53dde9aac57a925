import { deepStrictEqual, equal, ok } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { seededRandom } from '../../core/random.ts';
import { inProcessJobs } from '../../main/jobs/in-process.ts';
import { createService } from '../../main/service/service.ts';
import { workbench } from './workbench.ts';

export interface WriterLine {
  ready?: true;
  saving?: { name: string; content: string };
  saved?: { name: string; revision: number; run: string };
}

type Saved = NonNullable<WriterLine['saved']>;

const LONGEST_LIFE_MS = 400;

/** The same for equal data, in whatever order its keys are. */
export function digestOf(data: unknown) {
  const sorted = (_key: string, value: unknown) => {
    if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
    const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isRecord ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value;
  };
  return hash('sha256', JSON.stringify(data, sorted));
}

/** Even seeds start their clock at the first acknowledged save, so that a slow machine still has saves to lose. */
async function killWriter(directory: string, seed: number) {
  const args = [join(import.meta.dirname, 'killed-writer.ts'), directory, String(seed)];
  const writer = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(writer, 'close');
  const lines: WriterLine[] = [];
  let timer: NodeJS.Timeout | undefined;
  for await (const line of createInterface(writer.stdout)) {
    lines.push(JSON.parse(line));
    if (seed % 2 === 0 && !lines.at(-1)?.saved) continue;
    timer ??= setTimeout(() => writer.kill('SIGKILL'), seededRandom(seed, 1)() * LONGEST_LIFE_MS);
  }
  equal((await ended)[1], 'SIGKILL', 'the writer ended by itself');
  return lines;
}

/** Throws unless each run is exactly as last acknowledged, or exactly as the one interrupted save would leave it. */
async function inspect(dataDirectory: string, acknowledged: Map<string, Saved>, interrupted: WriterLine['saving']) {
  const service = createService({ dataDirectory, jobs: inProcessJobs() });
  const { must, runNames } = workbench(service);
  try {
    let landed = false;
    for (const name of new Set([...acknowledged.keys(), ...(await runNames())])) {
      const run = await must('getRunByName', { name });
      const known = acknowledged.get(name);
      if (run.revision === known?.revision) {
        equal(digestOf(run), known.run, `${name} is not as it was acknowledged`);
        continue;
      }
      ok(run.revision > (known?.revision ?? 0), `an acknowledged save of ${name} is lost`);
      deepStrictEqual({ name, content: digestOf(run.content) }, interrupted, `${name} is half written`);
      ok(run.decoded ?? run.stale, `${name} was stored without its decoding`);
      acknowledged.set(name, { name, revision: run.revision, run: digestOf(run) });
      landed = true;
    }
    deepStrictEqual((await must('verify', {})).findings, []);
    return landed;
  } finally {
    service.close();
  }
}

/** Kills one writer after another on the same data folder, and inspects it after each. */
export async function killWriters(directory: string, seeds: number[]) {
  const acknowledged = new Map<string, Saved>();
  const tally = { kills: 0, duringSave: 0, landedUnacknowledged: 0, acknowledgedSaves: 0 };
  for (const seed of seeds) {
    const lines = await killWriter(directory, seed);
    for (const { saved } of lines) if (saved) acknowledged.set(saved.name, saved);
    const interrupted = lines.at(-1)?.saving;
    tally.kills++;
    tally.duringSave += Number(interrupted !== undefined);
    tally.landedUnacknowledged += Number(await inspect(directory, acknowledged, interrupted));
    tally.acknowledgedSaves += lines.filter(({ saved }) => saved).length;
  }
  return tally;
}
