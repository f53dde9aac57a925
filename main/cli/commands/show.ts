import type { Command } from 'commander';
import { orRefuse } from '../bad-input.ts';
import { globalFlagsOf } from '../flags.ts';
import { printDecoding } from '../print-decoding.ts';
import { storedDecoding } from '../stored-decoding.ts';
import { withService } from '../with-service.ts';

export function define(command: Command): void {
  command
    .argument('<NAME>', "the run's name")
    .option('--pathogen <NAME>', 'which result, if the assay tests for several')
    .action(async (name: string, { pathogen }: { pathogen?: string }) => {
      const run = await withService(command, async (service) => orRefuse(await service.call('getRunByName', { name })));
      printDecoding(storedDecoding(run, pathogen), globalFlagsOf(command).json);
    });
}
