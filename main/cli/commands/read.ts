import type { Command } from 'commander';
import type { ReadOptions } from '../../../core/formats/files.ts';
import { readInstrumentFile } from '../../../core/formats/instrument-file.ts';
import { writeCsv } from '../../../core/formats/write-csv.ts';
import { globalFlagsOf } from '../flags.ts';
import { printJson, printWarnings, readInputFile } from '../io.ts';
import { encodingOption, missingCtOption, orAsk } from '../reading-flags.ts';

const COLUMNS = ['well', 'sample', 'target', 'ct', 'status', 'dye', 'sampleName', 'plate', 'note'] as const;

export function define(command: Command): void {
  command
    .argument('<FILE>', "a qPCR instrument's export, or a rack scan")
    .option('--sheet <NAME>', "the workbook's sheet")
    .addOption(encodingOption())
    .addOption(missingCtOption())
    .action((path: string, options: Pick<ReadOptions, 'sheet' | 'encoding' | 'missingCt'>) => {
      const { format, wells, warnings } = orAsk(readInstrumentFile(readInputFile(path), options));
      printWarnings(warnings);
      if (globalFlagsOf(command).json) printJson({ format, wells, warnings });
      else process.stdout.write(writeCsv([COLUMNS, ...wells.map((well) => COLUMNS.map((name) => well[name] ?? null))]));
    });
}
