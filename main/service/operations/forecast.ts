import { z } from 'zod';
import { graphFromPools, listPools, type PoolGraph } from '../../../core/design/design.ts';
import { modelSchema, ruleSchema } from '../../../core/formats/protocol-file.ts';
import { fail, ok, type Result } from '../../../core/result.ts';
import type { ForecastApi } from '../api/forecast.ts';
import type { OperationContext, Operations } from '../operation.ts';
import { listOf, runIdSchema } from '../schemas/basics.ts';

const MOST_PREVALENCES = 200;

/** The ranges of these numbers are left to the core, which words them for the lab. */
const poolShape = { poolSize: z.number(), overlap: z.number() };
const assumptions = { model: modelSchema, rule: ruleSchema };

const simulationSchema = z.object({
  ...assumptions,
  design: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('generated'), specimenCount: z.int(), ...poolShape }),
    z.object({ kind: z.literal('run'), runId: runIdSchema }),
  ]),
  truth: z.object({ prevalence: z.number(), sensitivity: z.number(), specificity: z.number() }).partial().optional(),
  confirmation: z.enum(['required', 'none']),
  runs: z.int().optional(),
  seed: z.int(),
});

/** A run's later rounds answered its own outcomes, so only its first can be played again. */
function firstRoundOf(runId: string, { loadRun }: OperationContext): Result<PoolGraph> {
  const run = loadRun(runId);
  if (!run.ok) return run;
  const { name, design, poolRounds } = run.value.content;
  if (!design) return fail('NO_DESIGN', `The run “${name}” has no pools yet, so there is nothing to simulate.`);
  const pools = listPools(design).filter((_, pool) => poolRounds[pool] === 1);
  return ok(graphFromPools(design.specimenCount, pools));
}

export const forecastOperations: Operations<ForecastApi> = {
  forecast: {
    input: z.object({ ...poolShape, ...assumptions }),
    handle: (input, { runJob }) => runJob('forecast', input),
  },
  forecastByPrevalence: {
    input: z.object({ ...poolShape, ...assumptions, prevalences: listOf(z.number(), MOST_PREVALENCES) }),
    handle: (input, { runJob }) => runJob('forecastByPrevalence', input),
  },
  phaseDiagram: {
    input: z.object({ ...poolShape, prevalence: z.number(), gridSize: z.number(), lowest: z.number().optional() }),
    handle: (input, { runJob }) => runJob('phaseDiagram', input),
  },
  compareWithTheory: {
    input: simulationSchema,
    handle(input, context) {
      const design = input.design.kind === 'run' ? firstRoundOf(input.design.runId, context) : ok(input.design);
      return design.ok ? context.runJob('compareDesignWithTheory', { ...input, design: design.value }) : design;
    },
  },
};
