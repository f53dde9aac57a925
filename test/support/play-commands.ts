import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { binomialQuantile } from '../../core/forecast/planning/batches.ts';
import type { Protocol } from '../../core/forecast/protocol.ts';
import { sensitivityAt } from '../../core/inference/pool-sensitivity.ts';
import { seededRandom, shuffle, type Random } from '../../core/random.ts';
import { runProgram } from '../../main/cli/program.ts';

export interface PlayedBatch {
  tests: number;
  /** Positives not reported positive, and negatives not reported negative; the rule's calls if confirmation is waived. */
  missed: number;
  falseAlarms: number;
  /** The same with posteriors in place of the true states, which has the same mean and less noise. */
  expectedMissed: number;
  expectedFalseAlarms: number;
}

/** What a command prints. It runs in this process, since starting one for each would take most of the time. */
async function printedBy(args: string[]) {
  const printed = { stdout: '', stderr: '' };
  const restores = (['stdout', 'stderr'] as const).map((name) => {
    const write = process[name].write.bind(process[name]);
    process[name].write = (text: string | Uint8Array) => Boolean((printed[name] += Buffer.from(text).toString()));
    return () => (process[name].write = write);
  });
  await runProgram(args);
  for (const restore of restores) restore();
  if (process.exitCode) throw new Error(`poolwise ${args.join(' ')}: ${printed.stderr}`);
  return printed.stdout;
}

function rowsOf(designFile: string) {
  return designFile
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));
}

async function playBatch(plan: string, protocol: Protocol, firstRound: string[][], sick: Set<string>, random: Random) {
  const { model, confirmation } = protocol;
  const folder = mkdtempSync(join(tmpdir(), 'poolwise-play-'));
  const [design, results] = [join(folder, 'design.csv'), join(folder, 'results.csv')];
  const flags = ['--design', design, '--results', results, '--plan', plan];
  const designLines = ['specimen,pool'];
  const resultLines = ['pool,result'];
  for (let rows = firstRound, round = 1; rows.length > 0; round++) {
    for (const [pool, members] of Map.groupBy(rows, (row) => row[1])) {
      const holdsOne = members.some(([specimen]) => sick.has(specimen));
      const chance = holdsOne ? sensitivityAt(model, members.length) : 1 - model.specificity;
      resultLines.push(`${pool},${random() < chance ? 'positive' : 'negative'}`);
      designLines.push(...members.map((row) => row.join()));
    }
    writeFileSync(design, designLines.join('\n'));
    writeFileSync(results, resultLines.join('\n'));
    rows = round < protocol.retest.rounds ? rowsOf(await printedBy(['next', ...flags])) : [];
  }
  const { specimens } = JSON.parse(await printedBy(['decode', ...flags, '--json']));
  rmSync(folder, { recursive: true });

  const batch = { tests: resultLines.length - 1, missed: 0, falseAlarms: 0, expectedMissed: 0, expectedFalseAlarms: 0 };
  for (const { id, posterior, decision, reported } of specimens) {
    const result = confirmation === 'none' ? decision : reported;
    if (result !== 'positive') {
      batch.missed += Number(sick.has(id));
      batch.expectedMissed += posterior;
    }
    if (result !== 'negative') {
      batch.falseAlarms += Number(!sick.has(id));
      batch.expectedFalseAlarms += 1 - posterior;
    }
  }
  return batch;
}

/** Each batch takes its number of positives from its own slice of the binomial distribution, the fewest first. */
export async function playBatches(plan: string, protocol: Protocol, count: number, seed: number) {
  const firstRound = rowsOf(await printedBy(['design', '--plan', plan]));
  const specimens = [...new Set(firstRound.map(([specimen]) => specimen))];
  const played: PlayedBatch[] = [];
  for (let batch = 0; batch < count; batch++) {
    const random = seededRandom(seed, -1 - batch);
    const positives = binomialQuantile(specimens.length, protocol.model.prevalence, (batch + random()) / count);
    shuffle(specimens, random);
    played.push(await playBatch(plan, protocol, firstRound, new Set(specimens.slice(0, positives)), random));
  }
  return played;
}
