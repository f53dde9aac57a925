import { z, type ZodType } from 'zod';
import { MAX_MEMBERSHIPS } from '../../../core/limits.ts';
import type { Deviation, Override, RunContent, RunEdit, RunReading } from '../../../core/run/run.ts';
import { indexSchema, listOf, nameSchema, objectOf, textSchema } from './basics.ts';
import { designSchema, namedPoolsSchema, specimensSchema } from './design.ts';
import { runSettingsSchema, settingsChangeSchema } from './settings.ts';

const runList = <T>(item: ZodType<T>): ZodType<T[]> => listOf(item, MAX_MEMBERSHIPS);

const pathogen = textSchema;
const specimen = indexSchema;
const pool = indexSchema;
const round = z.int().min(1);
const outcome = z.enum(['positive', 'negative', 'invalid']);
const ct = z.number().nullable();

const readingsSchema = runList(
  objectOf<RunReading>({
    pathogen,
    pool,
    outcome,
    ct,
    plate: textSchema.optional(),
    well: textSchema.optional(),
    file: textSchema.optional(),
    note: textSchema.optional(),
  }),
);

const deviationSchema = objectOf<Deviation>({ kind: z.enum(['missed', 'extra']), specimen, pool });

const overrideShape = {
  pathogen,
  specimen,
  reported: z.enum(['positive', 'negative', 'inconclusive']),
  reason: textSchema,
};

export const importModeSchema = z.enum(['replace', 'add']);

const edit = <Kind extends RunEdit['kind'], Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
): z.ZodObject<{ kind: z.ZodLiteral<Kind> } & Shape> => z.object({ kind: z.literal(kind), ...shape });

export const editSchema: ZodType<RunEdit> = z.discriminatedUnion('kind', [
  edit('rename', { name: nameSchema }),
  edit('settings', { settings: settingsChangeSchema }),
  edit('set-specimens', { specimens: specimensSchema }),
  edit('add-specimens', { specimens: specimensSchema }),
  edit('remove-specimen', { specimen }),
  edit('set-prior', { specimen, prior: z.number().nullable() }),
  edit('set-design', { design: designSchema.nullable() }),
  edit('add-round', { pools: namedPoolsSchema }),
  edit('set-outcomes', { pathogen, pool, readings: runList(z.object({ outcome, ct })) }),
  edit('fill-unread', { pathogen, pools: runList(pool), outcome }),
  edit('import-readings', { readings: readingsSchema, mode: importModeSchema }),
  edit('mark-pipetted', { round, specimen, done: z.boolean() }),
  edit('set-deviation', { deviation: deviationSchema, present: z.boolean() }),
  edit('override', { override: objectOf<Omit<Override, 'operator'>>(overrideShape) }),
  edit('remove-override', { pathogen, specimen }),
  edit('acknowledge', { pathogen, pool }),
]);

/** The shape alone. `checkContent` judges whether the parts fit together. */
export const contentSchema = objectOf<RunContent>({
  name: nameSchema,
  simulated: z.boolean(),
  settings: runSettingsSchema,
  specimens: specimensSchema,
  design: designSchema.nullable(),
  poolRounds: runList(round),
  deviations: runList(deviationSchema),
  pipetted: runList(z.object({ round, specimen })),
  readings: readingsSchema,
  overrides: runList(objectOf<Override>({ ...overrideShape, operator: textSchema })),
  acknowledgements: runList(z.object({ pathogen, pool, operator: textSchema })),
});
