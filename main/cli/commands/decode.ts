import type { Command } from 'commander';
import { decode } from '../../../core/inference/decode.ts';
import { decodeInputsOf } from '../../../core/run/decode-inputs.ts';
import { resultsOf } from '../../../core/run/results.ts';
import { inRoundOrder } from '../../../core/run/round-edits.ts';
import type { RunContent } from '../../../core/run/run.ts';
import { BadInput, orRefuse } from '../bad-input.ts';
import { globalFlagsOf } from '../flags.ts';
import { timed } from '../io.ts';
import { printDecoding, type DecodedRun } from '../print-decoding.ts';
import { addRunFlags, readRun, type RunFlags, type RunFromFiles } from '../read-run.ts';

type Decoded = Omit<DecodedRun, 'warnings'>;

function decodeHere(content: RunContent): Decoded {
  const { value: result, computeSeconds } = timed(() => {
    const [input] = orRefuse(decodeInputsOf(content));
    return resultsOf(content, [orRefuse(decode(input))])[0];
  });
  return { content, result, computeSeconds };
}

async function decodeAndSave(command: Command, content: RunContent, files: RunFromFiles['files']): Promise<Decoded> {
  // Without --save, the database is not even loaded.
  const { withService } = await import('../with-service.ts');
  const { storedDecoding } = await import('../stored-decoding.ts');
  return withService(command, async (service) =>
    storedDecoding(orRefuse(await service.call('createDecodedRun', { content, files }))),
  );
}

export function define(command: Command): void {
  addRunFlags(command)
    .option('--save <NAME>', 'store the run under this name')
    .action(async (flags: RunFlags & { save?: string }) => {
      const { json, seed } = globalFlagsOf(command);
      const run = readRun(flags, seed);
      const content = inRoundOrder(run.content);
      try {
        const { save: name } = flags;
        const decoded =
          name === undefined ? decodeHere(content) : await decodeAndSave(command, { ...content, name }, run.files);
        printDecoding({ ...decoded, warnings: run.warnings }, json);
      } catch (error) {
        throw error instanceof BadInput ? run.located(error) : error;
      }
    });
}
