import type { Command } from 'commander';
import type { RunSummary } from '../../service/api/runs.ts';
import { orRefuse } from '../bad-input.ts';
import { globalFlagsOf, parseCount } from '../flags.ts';
import { printJson, printTable } from '../io.ts';
import { withService } from '../with-service.ts';

interface RunsFlags {
  specimen?: string;
  waiting?: boolean;
  limit?: number;
}

function rowOf(run: RunSummary): string[] {
  const name = run.simulated ? `${run.name} [simulated]` : run.name;
  const counts = [run.specimenCount, run.testCount, run.positiveCount, run.pendingCount];
  return [
    name,
    run.createdAt.slice(0, 16).replace('T', ' '),
    run.stage,
    ...counts.map((count) => String(count ?? '-')),
  ];
}

export function define(command: Command): void {
  command
    .option('--specimen <ID>', 'only the runs that hold this specimen')
    .option('--waiting', 'only the runs that are not signed, or have results pending')
    .option('--limit <N>', 'at most this many, newest first', parseCount)
    .action(async ({ specimen, waiting, limit = 2 ** 31 }: RunsFlags) => {
      const found = await withService(command, async (service) =>
        specimen === undefined
          ? orRefuse(await service.call('listRuns', { limit: Math.max(limit, 1), waiting })).runs
          : orRefuse(await service.call('findSpecimen', { specimenId: specimen })),
      );
      const runs = found
        .filter(({ stage, pendingCount }) => !waiting || stage !== 'signed' || pendingCount)
        .slice(0, limit);
      if (globalFlagsOf(command).json) return printJson({ runs });
      printTable([['name', 'created', 'stage', 'specimens', 'tests', 'positive', 'pending'], ...runs.map(rowOf)]);
    });
}
