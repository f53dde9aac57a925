import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_SPECIMENS } from '../../../core/limits.ts';
import { FILES_PAST_LIMITS, type Kind } from '../files-past-limits.ts';
import type { Measurement } from '../measurement.ts';
import { measurementsOf } from '../refusals.ts';
import { timeCommand, withCommandFolder } from '../timed-command.ts';

const MODEL = '--prevalence 1% --sensitivity 95% --specificity 98%';
const COMMANDS: Record<Kind, string> = {
  specimens: 'design --specimens input --pools 1000 --overlap 2',
  design: `decode --design input --results results.csv ${MODEL}`,
  results: `decode --design design.csv --results input ${MODEL}`,
  instrument: 'read input',
};

const INPUTS: (readonly [name: string, command: string, limit: string, write: (path: string) => void])[] = [
  ['specimens, as a count', `design --count ${MAX_SPECIMENS + 1} --pools 1000 --overlap 2`, '1,000,000', () => {}],
  ['memberships, as flags', `design --count ${MAX_SPECIMENS} --pools 1000 --overlap 11`, '10,000,000', () => {}],
  ...FILES_PAST_LIMITS.map(([name, kind, limit, write]) => [name, COMMANDS[kind], limit, write] as const),
];

export function measure(): Promise<Measurement[]> {
  return withCommandFolder((folder) => {
    writeFileSync(join(folder, 'design.csv'), 'specimen,pool\nS1,P1\n');
    writeFileSync(join(folder, 'results.csv'), 'pool,result\nP1,negative\n');
    const runs = INPUTS.map(([name, command, limit, write]) => {
      write(join(folder, 'input'));
      const ran = timeCommand(folder, command.split(' '));
      if (ran.status !== 2 || !ran.stderr.includes(limit))
        throw new Error(`${name}: exit ${ran.status}, ${ran.stderr}`);
      return { name, ...ran };
    });
    return measurementsOf(runs);
  });
}
