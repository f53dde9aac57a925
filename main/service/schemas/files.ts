import { z } from 'zod';
import type { ColumnRole, InputFile, ReadOptions } from '../../../core/formats/files.ts';
import { MAX_FILE_BYTES } from '../../../core/limits.ts';
import { indexSchema, objectOf, refusal, textSchema } from './basics.ts';

export const fileKindSchema = z.enum(['specimens', 'design', 'results']);

export const inputFileSchema = objectOf<InputFile>({
  name: textSchema,
  bytes: z.instanceof(Uint8Array),
}).superRefine(({ name, bytes }, context) => {
  if (bytes.length <= MAX_FILE_BYTES) return;
  const message = `${name}: the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`;
  context.addIssue({ code: 'custom', ...refusal('FILE_TOO_LARGE', message) });
});

const column = indexSchema.optional();

export const readOptionsSchema = objectOf<ReadOptions>({
  columns: objectOf<Partial<Record<ColumnRole, number>>>({
    specimen: column,
    prior: column,
    pool: column,
    result: column,
    ct: column,
    target: column,
  }).optional(),
  headerRow: indexSchema.nullable().optional(),
  sheet: textSchema.optional(),
  encoding: textSchema.optional(),
  rowsAre: z.enum(['pools', 'specimens']).optional(),
  target: textSchema.optional(),
  plate: textSchema.optional(),
  rowNames: z.boolean().optional(),
  missingCt: z.enum(['negative', 'unread']).optional(),
  mapBy: z.enum(['layout', 'names']).optional(),
  skipUnknownPools: z.boolean().optional(),
});
