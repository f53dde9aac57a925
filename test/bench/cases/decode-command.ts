import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { membersOf, nameDesign, poolsOf, transpose } from '../../../core/design/design.ts';
import { randomDesign } from '../../../core/design/random-design.ts';
import { seededRandom } from '../../../core/random.ts';
import type { Baseline, Measurement } from '../measurement.ts';
import { MEMORY_CAP_MEGABYTES, timeCommand, withCommandFolder, writeLines } from '../timed-command.ts';

/** The baseline's own: pools of 10, each specimen in 5. */
const [POOL_SIZE, OVERLAP, PREVALENCE, SENSITIVITY, SPECIFICITY] = [10, 5, 0.05, 0.95, 0.9];

function decodeFiles(folder: string, count: number) {
  const random = seededRandom(1);
  const design = nameDesign(randomDesign(count, (count * OVERLAP) / POOL_SIZE, OVERLAP, random));
  const { specimenIds, poolIds } = design;
  const isPositive = specimenIds.map(() => random() < PREVALENCE);
  const bySpecimen = transpose(design);
  writeLines(join(folder, 'design.csv'), 'specimen,pool', count, (specimen) =>
    Array.from(poolsOf(bySpecimen, specimen), (pool) => `${specimenIds[specimen]},${poolIds[pool]}`).join('\n'),
  );
  writeLines(join(folder, 'results.csv'), 'pool,result', poolIds.length, (pool) => {
    const chance = membersOf(design, pool).some((member) => isPositive[member]) ? SENSITIVITY : 1 - SPECIFICITY;
    return `${poolIds[pool]},${random() < chance ? 'positive' : 'negative'}`;
  });
  const model = `--prevalence ${PREVALENCE} --sensitivity ${SENSITIVITY} --specificity ${SPECIFICITY}`;
  const ran = timeCommand(folder, `decode --design design.csv --results results.csv ${model} --json`.split(' '));
  if (ran.status !== 0) throw new Error(`decode exited ${ran.status}: ${ran.stderr}`);
  const { converged, specimens, computeSeconds } = JSON.parse(readFileSync(join(folder, 'output'), 'utf8'));
  if (!converged || specimens.length !== count) throw new Error('decode did not give every specimen a result');
  return { ...ran, computeSeconds };
}

export async function measure(baseline: Baseline): Promise<Measurement[]> {
  const [small, large] = await withCommandFolder((folder) =>
    [50_000, 500_000].map((count) => decodeFiles(folder, count)),
  );
  const reference = baseline.bpSeconds(500_000);
  return [
    {
      name: 'decode command, N = 500,000 ÷ baseline bp',
      ratio: large.seconds / reference,
      limit: 20,
      detail: `${large.seconds.toFixed(1)} s ÷ ${reference.toFixed(2)} s; ${large.computeSeconds.toFixed(1)} s computing; ${large.cpuSeconds.toFixed(1)} s of CPU`,
    },
    {
      name: 'its peak memory ÷ 1 GB',
      ratio: large.megabytes / MEMORY_CAP_MEGABYTES,
      limit: 1,
      detail: `${large.megabytes.toFixed(0)} MB`,
    },
    {
      name: 'its time ÷ that at N = 50,000',
      ratio: large.seconds / small.seconds,
      limit: 15,
      detail: `${large.seconds.toFixed(1)} s ÷ ${small.seconds.toFixed(2)} s; ${small.cpuSeconds.toFixed(2)} s of CPU at 50,000`,
    },
    {
      name: 'its memory ÷ that at N = 50,000',
      ratio: large.megabytes / small.megabytes,
      limit: 10,
      detail: `${large.megabytes.toFixed(0)} MB ÷ ${small.megabytes.toFixed(0)} MB`,
    },
  ];
}
