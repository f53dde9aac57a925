import { indexPools, membersOf, numberedIds, overlapsOf, poolKey, type Design } from '../../design/design.ts';

const LATER_POOL_NAME = /^R([1-9]\d{0,5})-\d+$/;

/** "R2-01" and on, skipping the names that are taken. */
export function nameNewPools(takenIds: readonly string[], round: number, count: number): string[] {
  const taken = indexPools(takenIds);
  const prefix = `R${round}-`;
  const clashes = [...taken.keys()].filter((key) => key.startsWith(prefix)).length;
  return numberedIds(prefix, count + clashes, 2)
    .filter((id) => !taken.has(id))
    .slice(0, count);
}

/**
 * Each pool's round, for a design file, which has only names to tell them by. A pool that is the only one of some of
 * its members retests nothing, so it is of the first round even if the lab named it after rack R2.
 */
export function roundsFromNames(design: Design): number[] {
  const overlaps = overlapsOf(design);
  return design.poolIds.map((id, pool) => {
    const members = membersOf(design, pool);
    const named = LATER_POOL_NAME.exec(poolKey(id));
    const retests = members.length === 1 || members.every((specimen) => overlaps[specimen] > 1);
    return named && retests ? Number(named[1]) : 1;
  });
}
