import { z } from 'zod';
import type { PlanRequest } from '../../../core/forecast/planning/request.ts';
import { RETEST_STRATEGIES } from '../../../core/forecast/protocol.ts';
import { safeFileName } from '../../../core/formats/file-names.ts';
import { modelSchema, protocolSchema, readProtocol, writeProtocol } from '../../../core/formats/protocol-file.ts';
import { fail, ok } from '../../../core/result.ts';
import type { PlanApi } from '../api/plan.ts';
import type { Operations } from '../operation.ts';
import { indexSchema, objectOf, runIdSchema } from '../schemas/basics.ts';
import { inputFileSchema } from '../schemas/files.ts';

/** The ranges of these numbers are left to the core, which words them for the lab. */
const limit = z.number().optional();

const planRequestSchema = objectOf<PlanRequest>({
  specimenCount: z.number(),
  model: modelSchema,
  confirmation: z.enum(['required', 'none']),
  seed: z.int(),
  rounds: limit,
  maxPoolSize: limit,
  maxOverlap: limit,
  maxPools: limit,
  minSensitivity: limit,
  minSpecificity: limit,
});

export const planOperations: Operations<PlanApi> = {
  proposeNextTests: {
    input: z.object({
      runId: runIdSchema,
      budget: indexSchema.optional(),
      strategy: z.enum(RETEST_STRATEGIES).optional(),
    }),
    handle({ runId, budget, strategy }, { loadRun, runJob }) {
      const run = loadRun(runId);
      if (!run.ok) return run;
      const { content, decoded } = run.value;
      const { design } = content;
      if (!design || !decoded)
        return fail('NOT_DECODED', 'Decode the latest outcomes first: the next tests depend on them.');
      const { decodings } = decoded;
      return runJob('proposeNextTests', {
        content: { ...content, design },
        decodings,
        budget,
        strategy,
        afterLastRound: 'settle',
      });
    },
  },
  planProtocol: {
    input: planRequestSchema,
    handle: (request, { runJob }) => runJob('planProtocol', request),
  },
  exportProtocol: {
    input: z.object({ protocol: protocolSchema }),
    handle({ protocol }) {
      const bytes = new TextEncoder().encode(writeProtocol(protocol));
      return ok({ name: `${safeFileName(protocol.name)}.json`, mediaType: 'application/json', bytes, warnings: [] });
    },
  },
  readProtocol: {
    input: z.object({ file: inputFileSchema }),
    handle: ({ file }) => readProtocol(file),
  },
};
