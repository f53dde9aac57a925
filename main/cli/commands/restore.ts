import type { Command } from 'commander';
import { orRefuse } from '../bad-input.ts';
import { globalFlagsOf } from '../flags.ts';
import { printJson } from '../io.ts';
import { withService } from '../with-service.ts';

export function define(command: Command): void {
  command.argument('<F>', 'the backup').action(async (file: string) => {
    const keptAs = await withService(command, async (service) => orRefuse(await service.restoreFrom(file)));
    if (globalFlagsOf(command).json) return printJson({ restored: file, previousDatabase: keptAs });
    process.stdout.write(`Restored ${file}\n${keptAs ? `The database that it replaced is kept in ${keptAs}\n` : ''}`);
  });
}
