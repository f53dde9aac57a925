import { z, type ZodType } from 'zod';
import { EVIDENCE_SCALES } from '../../../core/decision/evidence.ts';
import type { BenchSetup } from '../../../core/design/bench.ts';
import { checkBench } from '../../../core/design/check-bench.ts';
import { protocolSchema, ruleSchema } from '../../../core/formats/protocol-file.ts';
import { MAX_CT } from '../../../core/inference/check-model.ts';
import { METHODS, type CtModel } from '../../../core/inference/model.ts';
import { MAX_SPECIMENS } from '../../../core/limits.ts';
import type { AssayProfile, Pathogen, WellRules } from '../../../core/run/assay.ts';
import type { Laboratory } from '../../../core/run/report.ts';
import type { RunSettings } from '../../../core/run/run.ts';
import { allDistinct, listOf, nameSchema, objectOf, refusal, textSchema } from './basics.ts';

export const MOST_PATHOGENS = 32;
const MOST_TARGETS = 32;
const MOST_CONTROLS = 384;
const MOST_POOL_SIZES = 1000;

const ctLimitSchema = z.number().positive().max(MAX_CT);

const pathogensSchema = listOf(
  objectOf<Pathogen>({
    name: nameSchema,
    loinc: textSchema,
    prevalence: z.number(),
    targets: listOf(textSchema, MOST_TARGETS),
  }),
  MOST_PATHOGENS,
)
  .refine((pathogens) => pathogens.length > 0, refusal('BAD_ASSAY', 'An assay tests for at least one pathogen.'))
  .refine(
    (pathogens) => allDistinct(pathogens.map(({ name }) => name.toLowerCase())),
    refusal('BAD_ASSAY', "Each of an assay's pathogens needs a name of its own."),
  );

const groupPriorSchema = z.object({
  group: textSchema,
  prior: z
    .number()
    .refine((prior) => prior > 0 && prior < 1, refusal('BAD_PRIOR', "A group's prior must lie above 0 and below 1.")),
});

/** The ranges of the model's numbers are left to `checkModel`, which words them for the lab. */
export const assaySchema = objectOf<AssayProfile>({
  name: nameSchema,
  specimenSource: textSchema,
  pathogens: pathogensSchema,
  sensitivity: z.number(),
  specificity: z.number(),
  sensitivityByPoolSize: listOf(z.object({ poolSize: z.number(), sensitivity: z.number() }), MOST_POOL_SIZES),
  useCt: z.boolean(),
  ct: objectOf<CtModel>({ mean: z.number(), spread: z.number(), noise: z.number(), limit: z.number() }),
  wellRules: objectOf<WellRules>({
    ctCutoff: ctLimitSchema,
    internalControl: z.object({ target: textSchema, maxCt: ctLimitSchema }).nullable(),
    positiveControlMaxCt: ctLimitSchema,
    negativeControlTraces: listOf(z.object({ target: textSchema, minCt: ctLimitSchema }), MOST_TARGETS),
    replicates: z.enum(['separate', 'any-positive']),
  }),
  groupPriors: listOf(
    z.object({ pathogen: textSchema, column: textSchema, priors: listOf(groupPriorSchema, MAX_SPECIMENS) }),
    MOST_PATHOGENS,
  ),
});

const plateFormatSchema = z.literal([24, 48, 96, 384]);

export const benchSchema = objectOf<BenchSetup>({
  plateFormat: plateFormatSchema,
  rackFormat: plateFormatSchema,
  controls: listOf(z.enum(['positive', 'negative']), MOST_CONTROLS),
  replicates: z.number(),
  transferUl: z.number(),
  specimenUl: z.number(),
  retestReserveUl: z.number(),
  wellCapacityUl: z.number(),
  pipetteMinUl: z.number(),
  pipetteMaxUl: z.number(),
}).superRefine((bench, context) => {
  const checked = checkBench(bench);
  if (!checked.ok)
    context.addIssue({ code: 'custom', ...refusal(checked.problems[0].code, checked.problems[0].message) });
});

const settingsShape = {
  assay: assaySchema,
  rule: ruleSchema,
  confirmation: z.enum(['required', 'none']),
  evidenceScale: z.enum(EVIDENCE_SCALES),
  method: z.enum(METHODS),
  learn: z.boolean(),
  seed: z.int(),
  bench: benchSchema,
  protocol: protocolSchema.nullable(),
};

export const runSettingsSchema = objectOf<RunSettings>(settingsShape);

/** A setting that is given as undefined stays as it is. */
export const settingsChangeSchema: ZodType<Partial<RunSettings>> = z
  .object(settingsShape)
  .partial()
  .transform((changes) => Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)));

export const laboratorySchema = objectOf<Laboratory>({
  name: textSchema,
  address: textSchema,
  phone: textSchema,
  director: textSchema,
});
