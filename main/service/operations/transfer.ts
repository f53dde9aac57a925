import { win32 } from 'node:path';
import { z } from 'zod';
import { safeFileName } from '../../../core/formats/file-names.ts';
import { ok } from '../../../core/result.ts';
import type { RecordsApi } from '../api/records.ts';
import type { Operations } from '../operation.ts';
import { requireRun, viewResult } from '../runs/load.ts';
import { noteExport } from '../runs/save.ts';
import { checkExportedRun, exportedRunOf, saveExportedRun } from '../runs/transfer.ts';
import { parseInput, runIdSchema } from '../schemas/basics.ts';
import { exportedRunSchema } from '../schemas/exported-run.ts';
import { inputFileSchema } from '../schemas/files.ts';
import { inFile } from './imports.ts';

export const transferOperations: Operations<Pick<RecordsApi, 'exportRun' | 'importRun'>> = {
  exportRun: {
    input: z.object({ runId: runIdSchema }),
    async handle({ runId }, { folder, runJob }) {
      const exported = folder.read((database) => {
        const run = requireRun(database, runId);
        return run.ok ? ok(exportedRunOf(run.value)) : run;
      });
      if (!exported.ok) return exported;
      const packed = await runJob('packRunFile', exported.value);
      if (!packed.ok) return packed;
      await noteExport(folder, runId, { action: 'Export the run' });
      const name = `${safeFileName(exported.value.contents[0].name)}.poolwise`;
      return ok({ name, mediaType: 'application/octet-stream', bytes: packed.value, warnings: [] });
    },
  },
  importRun: {
    input: z.object({ file: inputFileSchema }),
    async handle({ file }, { folder, runJob }) {
      const unpacked = await runJob('unpackRunFile', file);
      if (!unpacked.ok) return unpacked;
      const run = parseInput(exportedRunSchema, unpacked.value, 'The run');
      if (!run.ok) return inFile(file.name, run);
      const checked = checkExportedRun(run.value);
      if (!checked.ok) return inFile(file.name, checked);
      return folder.write((database) => viewResult(saveExportedRun(database, run.value, win32.basename(file.name))));
    },
  },
};
