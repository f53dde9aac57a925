/** Saves without pause until it is killed. It says on standard output what it is about to save, and what is saved. */
import { writeSync } from 'node:fs';
import { randomBelow, seededRandom } from '../../core/random.ts';
import { applyEdit } from '../../core/run/edits.ts';
import type { RunContent, RunEdit } from '../../core/run/run.ts';
import { inProcessJobs } from '../../main/jobs/in-process.ts';
import type { Run } from '../../main/service/api/runs.ts';
import { createService } from '../../main/service/service.ts';
import { digestOf, type WriterLine } from './kills.ts';
import { valueOf } from './results.ts';
import { gridContent, setOutcome, versionOf, workbench } from './workbench.ts';

const SIDE = 24;

const [dataDirectory, seed] = process.argv.slice(2);
const random = seededRandom(Number(seed));
const { must, logIn } = workbench(createService({ dataDirectory, jobs: inProcessJobs() }));
const say = (line: WriterLine) => writeSync(1, `${JSON.stringify(line)}\n`);

async function save(content: RunContent, call: () => Promise<Run>) {
  say({ saving: { name: content.name, content: digestOf(content) } });
  const run = await call();
  say({ saved: { name: content.name, revision: run.revision, run: digestOf(run) } });
  return run;
}

const edit = (run: Run, change: RunEdit) =>
  save(valueOf(applyEdit(run.content, change, '')), () => must('editRun', { ...versionOf(run), edit: change }));

// Loaded now, so that the kill falls among saves and not in an import.
await Promise.all([import('../../main/jobs/tasks/index.ts'), import('../../core/inference/decode.ts')]);
say({ ready: true });
await logIn();
for (let count = 0; ; count++) {
  const content = gridContent(`Run ${seed}.${count}`, SIDE);
  content.settings.method = 'bp';
  const files = [{ name: 'plate.bin', kind: 'results' as const, bytes: Buffer.alloc(200_000, count) }];
  let run = await save(content, () => must('createDecodedRun', { content, files }));
  run = await save(run.content, () => must('signRun', versionOf(run)));
  run = await save(run.content, () => must('amendRun', { ...versionOf(run), reason: 'Read again' }));
  for (let step = 0; step < 6; step++) {
    run = await edit(run, setOutcome(randomBelow(random, 2 * SIDE), 'invalid'));
    run = await edit(run, { kind: 'set-prior', specimen: randomBelow(random, SIDE ** 2), prior: random() / 2 });
  }
}
