import { Option, type Command } from 'commander';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { REPORT_FORMATS, type ReportFormat } from '../../../core/run/report.ts';
import { orRefuse } from '../bad-input.ts';
import { globalFlagsOf, parseCount } from '../flags.ts';
import { printJson, printWarnings } from '../io.ts';
import { withService } from '../with-service.ts';

interface ReportFlags {
  format: ReportFormat;
  out: string;
  specimen?: string;
  signedVersion?: number;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Writing the file will say what is wrong with the path.
    return false;
  }
}

export function define(command: Command): void {
  command
    .argument('<NAME>', 'the stored run')
    .addOption(new Option('--format <FORMAT>', 'the kind of file').choices(REPORT_FORMATS).makeOptionMandatory())
    .requiredOption('--out <PATH>', 'the file to write, or an existing folder to put it in')
    .option('--specimen <ID>', 'report this specimen alone')
    .option('--signed-version <N>', 'an earlier signed version: 1 is the original report', parseCount)
    .action((name: string, { format, out, specimen, signedVersion }: ReportFlags) =>
      withService(command, async (service) => {
        const run = orRefuse(await service.call('getRunByName', { name }));
        const request = { runId: run.id, format, specimenId: specimen, version: signedVersion };
        const { name: fileName, bytes, warnings } = orRefuse(await service.call('exportReport', request));
        const file = isFolder(out) ? join(out, fileName) : out;
        orRefuse(service.writeExport(file, bytes));
        printWarnings(warnings);
        if (globalFlagsOf(command).json) printJson({ file, sizeBytes: bytes.length, warnings });
        else process.stderr.write(`Wrote ${file}\n`);
      }),
    );
}
