import { z } from 'zod';
import { poolKey, type Design, type NamedPool, type Specimen } from '../../../core/design/design.ts';
import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../../core/limits.ts';
import { formatCount } from '../../../core/wording.ts';
import { allDistinct, indexSchema, listOf, objectOf, refusal, textSchema } from './basics.ts';

const TOO_MANY_SPECIMENS = refusal(
  'TOO_MANY_SPECIMENS',
  `A run holds at most ${formatCount(MAX_SPECIMENS)} specimens.`,
);
const TOO_MANY_MEMBERSHIPS = refusal(
  'TOO_MANY_MEMBERSHIPS',
  `A run holds at most ${formatCount(MAX_MEMBERSHIPS)} pool memberships.`,
);

/** SQLite stores UTF-8, so half a character would not be found again. */
export const identifierSchema = textSchema.trim().refine((id) => !/\p{Cs}/u.test(id), 'it holds half a character');

/** Blank and repeated identifiers, and the range of a prior, are left to `applyEdit`, which names the specimen. */
export const specimensSchema = listOf(
  objectOf<Specimen>({
    id: identifierSchema,
    prior: z.number().nullable(),
    fields: z.record(z.string(), z.string()),
    position: z.object({ rack: textSchema, well: textSchema }).optional(),
  }),
  MAX_SPECIMENS,
  TOO_MANY_SPECIMENS,
);

function graphFault({ specimenCount, poolStart, poolMembers, poolIds }: Design): string | null {
  const poolCount = poolIds.length;
  if (poolStart.length !== poolCount + 1 || poolStart[0] !== 0 || poolStart[poolCount] !== poolMembers.length) {
    return 'its pools do not match their names and members';
  }
  const lastPool = new Int32Array(specimenCount).fill(-1);
  for (let pool = 0; pool < poolCount; pool++) {
    if (poolStart[pool + 1] <= poolStart[pool]) return `pool ${poolIds[pool]} holds no specimen`;
    for (let edge = poolStart[pool]; edge < poolStart[pool + 1]; edge++) {
      const specimen = poolMembers[edge];
      if (!(specimen >= 0 && specimen < specimenCount)) return `pool ${poolIds[pool]} holds an unknown specimen`;
      if (lastPool[specimen] === pool) return `pool ${poolIds[pool]} holds a specimen twice`;
      lastPool[specimen] = pool;
    }
  }
  return lastPool.includes(-1) ? `specimen number ${lastPool.indexOf(-1) + 1} is in no pool` : null;
}

function designFault(design: Design): string | null {
  const { specimenCount, specimenIds, poolIds } = design;
  if (specimenCount === 0 || specimenIds.length !== specimenCount) return 'it must name each of its specimens';
  if (specimenIds.includes('') || poolIds.includes('')) return 'a specimen or pool has no name';
  if (!allDistinct(specimenIds)) return 'two specimens have the same identifier';
  if (!allDistinct(poolIds.map(poolKey))) return 'two pools have the same name';
  return graphFault(design);
}

export const designSchema = objectOf<Design>({
  specimenCount: indexSchema,
  poolStart: z.instanceof(Int32Array, { error: 'it must be an Int32Array' }),
  poolMembers: z
    .instanceof(Int32Array, { error: 'it must be an Int32Array' })
    .refine(({ length }) => length <= MAX_MEMBERSHIPS, { ...TOO_MANY_MEMBERSHIPS, abort: true }),
  specimenIds: listOf(identifierSchema, MAX_SPECIMENS, TOO_MANY_SPECIMENS),
  poolIds: listOf(identifierSchema, MAX_MEMBERSHIPS, TOO_MANY_MEMBERSHIPS),
}).superRefine(
  (design, context) => {
    const fault = designFault(design);
    if (fault) context.addIssue({ code: 'custom', ...refusal('BAD_DESIGN', `The design is not valid: ${fault}.`) });
  },
  { when: ({ issues }) => issues.length === 0 },
);

function membershipsOf(pools: unknown): number {
  return Array.isArray(pools) ? pools.reduce((sum, pool) => sum + (Number(pool?.specimenIds?.length) || 0), 0) : 0;
}

export const namedPoolsSchema = z
  .unknown()
  .refine((pools) => membershipsOf(pools) <= MAX_MEMBERSHIPS, TOO_MANY_MEMBERSHIPS)
  .pipe(
    listOf(
      objectOf<NamedPool>({ id: identifierSchema, specimenIds: listOf(identifierSchema, MAX_SPECIMENS) }),
      MAX_MEMBERSHIPS,
      TOO_MANY_MEMBERSHIPS,
    ),
  );
