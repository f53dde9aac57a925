import type { Command } from 'commander';
import { orRefuse } from '../bad-input.ts';
import { globalFlagsOf } from '../flags.ts';
import { printJson } from '../io.ts';
import { withService } from '../with-service.ts';

export function define(command: Command): void {
  command
    .requiredOption('--out <F>', 'the file to write, or an existing folder to put it in')
    .action(async ({ out }: { out: string }) => {
      const backup = await withService(command, async (service) => orRefuse(await service.backUpTo(out)));
      const { name: file, madeAt, sizeBytes } = backup;
      if (globalFlagsOf(command).json) printJson({ file, madeAt, sizeBytes });
      else process.stdout.write(`Wrote and checked ${file}\n`);
    });
}
