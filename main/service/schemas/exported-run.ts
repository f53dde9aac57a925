import { z, type ZodType } from 'zod';
import { REPORTED_LABELS, type Reported } from '../../../core/decision/calls.ts';
import type { Decisions } from '../../../core/decision/decide.ts';
import type { FileKind } from '../../../core/formats/files.ts';
import type { Decoding, Learned, LearnedRate } from '../../../core/inference/model.ts';
import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../../core/limits.ts';
import type { Warning } from '../../../core/result.ts';
import type { Laboratory, SignOff } from '../../../core/run/report.ts';
import type { PathogenResult, RunContent } from '../../../core/run/run.ts';
import type { Change } from '../../store/audit.ts';
import { indexSchema, listOf, nameSchema, objectOf, textSchema } from './basics.ts';
import { fileKindSchema } from './files.ts';
import { contentSchema } from './run.ts';
import { laboratorySchema, MOST_PATHOGENS } from './settings.ts';

/** Versions of the content go by their number in `ExportedRun.contents`. */
export interface ExportedDecoding {
  decodedAt: string;
  programVersion: string;
  computeSeconds: number;
  decodedContent: number;
  decidedContent: number;
  results: PathogenResult[];
}

/** A run as format 1 of the run file holds it. Lists are oldest first. */
export interface ExportedRun {
  id: string;
  createdAt: string;
  /** The first is the run as it is now. */
  contents: RunContent[];
  lastDecoding: ExportedDecoding | null;
  signOffs: { signOff: SignOff; laboratory: Laboratory; decoding: ExportedDecoding }[];
  /** Null for a run that is locked, or was never signed. */
  amendmentReason: string | null;
  files: { name: string; kind: FileKind; importedAt: string; base64: string }[];
  history: Required<Change>[];
}

const MOST_VERSIONS = 1000;
const MOST_ENTRIES = 5_000_000;

const timeSchema = z.iso.datetime({ offset: true });
const perSpecimen = <T>(item: ZodType<T>): ZodType<T[]> => listOf(item, MAX_SPECIMENS);
const perPool = <T>(item: ZodType<T>): ZodType<T[]> => listOf(item, MAX_MEMBERSHIPS);

/** Checked in one pass: a schema for each of ten million numbers would take seconds. */
function numberList(isValid: (item: unknown) => boolean, kind: string): ZodType<number[]> {
  return z.custom<number[]>((list) => Array.isArray(list) && list.every(isValid), `it must be a list of ${kind}`);
}

const numbersSchema = numberList(Number.isFinite, 'numbers').transform((numbers) => Float64Array.from(numbers));
const estimateShape = { estimate: z.number(), low: z.number(), high: z.number() };
const learnedRateSchema = objectOf<LearnedRate>({ ...estimateShape, informed: z.boolean() });

const warningsSchema = perPool(
  objectOf<Warning>({
    code: textSchema,
    message: z.string(),
    pools: perPool(textSchema).optional(),
    specimens: perSpecimen(textSchema).optional(),
  }),
);

const decodingSchema = objectOf<Decoding>({
  method: z.enum(['bp', 'exact', 'sample']),
  converged: z.boolean(),
  posteriorError: z.number().nullable(),
  specimenError: numbersSchema.nullable(),
  prior: numbersSchema,
  posterior: numbersSchema,
  log10BayesFactor: numbersSchema,
  poolPosterior: numbersSchema,
  ownCt: perSpecimen(z.object({ specimen: indexSchema, ...estimateShape })),
  learned: objectOf<Learned>({
    prevalence: learnedRateSchema,
    sensitivity: learnedRateSchema,
    specificity: learnedRateSchema,
  }).nullable(),
  warnings: warningsSchema,
});

const reportedSchema = perSpecimen(z.enum(Object.keys(REPORTED_LABELS) as Reported[]));

const resultSchema = objectOf<PathogenResult>({
  pathogen: textSchema,
  decoding: decodingSchema,
  decisions: objectOf<Decisions>({
    cutoff: z.object({ posterior: z.number(), bayesFactor: z.number(), logOdds: z.number() }),
    weights: z.object({ falseNegative: z.number(), falsePositive: z.number() }),
    calls: perSpecimen(z.enum(['positive', 'negative', 'untested'])),
    reported: reportedSchema,
    borderline: perSpecimen(indexSchema),
    expected: z.object({ falseNegatives: z.number(), falsePositives: z.number(), risk: z.number() }),
  }),
  reported: reportedSchema,
  unexplainedPools: perPool(indexSchema),
  warnings: warningsSchema,
});

const exportedDecodingSchema = objectOf<ExportedDecoding>({
  decodedAt: timeSchema,
  programVersion: nameSchema,
  computeSeconds: z.number(),
  decodedContent: indexSchema,
  decidedContent: indexSchema,
  results: listOf(resultSchema, MOST_PATHOGENS),
});

const isInt32 = (item: unknown): boolean => typeof item === 'number' && (item | 0) === item;
const wholeNumbersSchema = numberList(isInt32, 'whole numbers').transform((numbers) => Int32Array.from(numbers));

const exportedContentSchema = z
  .looseObject({ design: z.looseObject({ poolStart: wholeNumbersSchema, poolMembers: wholeNumbersSchema }).nullable() })
  .transform((content): unknown => content)
  .pipe(contentSchema);

const remark = z.string().nullable();

export const exportedRunSchema = objectOf<ExportedRun>({
  id: z.uuid(),
  createdAt: timeSchema,
  contents: listOf(exportedContentSchema, 2 * MOST_VERSIONS + 3),
  lastDecoding: exportedDecodingSchema.nullable(),
  signOffs: listOf(
    z.object({
      signOff: objectOf<SignOff>({
        version: indexSchema,
        operator: nameSchema,
        signedAt: timeSchema,
        amendmentReason: textSchema.nullable(),
      }),
      laboratory: laboratorySchema,
      decoding: exportedDecodingSchema,
    }),
    MOST_VERSIONS,
  ),
  amendmentReason: textSchema.min(1).nullable(),
  files: listOf(
    z.object({ name: textSchema, kind: fileKindSchema, importedAt: timeSchema, base64: z.string() }),
    MOST_ENTRIES,
  ),
  history: listOf(
    z.object({
      at: timeSchema,
      operator: textSchema,
      action: z.string(),
      before: remark,
      after: remark,
      reason: remark,
    }),
    MOST_ENTRIES,
  ),
});
