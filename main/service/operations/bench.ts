import { z } from 'zod';
import { BENCH_DOCUMENTS } from '../../../core/formats/worklists/documents.ts';
import { OPENTRONS_MODELS, type RobotOptions } from '../../../core/formats/worklists/worklist.ts';
import type { BenchApi } from '../api/bench.ts';
import type { Operations } from '../operation.ts';
import { noteExport } from '../runs/save.ts';
import { listOf, objectOf, runIdSchema, textSchema } from '../schemas/basics.ts';

const MOST_HEADINGS = 100;

const robotSchema = objectOf<RobotOptions>({
  hamiltonHeadings: listOf(textSchema, MOST_HEADINGS).optional(),
  opentronsModel: z.enum(OPENTRONS_MODELS).optional(),
  tecanLiquidClass: textSchema.optional(),
});

export const benchOperations: Operations<BenchApi> = {
  exportBenchDocument: {
    input: z.object({
      runId: runIdSchema,
      document: z.enum(BENCH_DOCUMENTS),
      round: z.int().min(1),
      plate: textSchema.optional(),
      robot: robotSchema.optional(),
    }),
    async handle({ runId, ...wanted }, { folder, loadRun, runJob }) {
      const run = loadRun(runId);
      if (!run.ok) return run;
      const file = await runJob('renderBenchDocument', { ...wanted, content: run.value.content });
      if (file.ok) noteExport(folder, runId, { action: 'Export a bench document', after: file.value.name });
      return file;
    },
  },
};
