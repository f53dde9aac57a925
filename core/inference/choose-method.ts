import { fail, ok, type Failure, type Result } from '../result.ts';
import { counted, formatCount } from '../wording.ts';
import type { Method } from './model.ts';
import { hasLoops, type Part } from './parts.ts';

/** Work is in the units of `Chain.work`, about nanoseconds. */
const PLATE_BUDGET = { outcomes: 1.1e9, ct: 2.5e9 };
const PLATE_SPECIMENS = 400;
const RUN_BUDGET = 2e10;
/** The least with which a sampler gets through its first rounds. */
const LEAST_WORK_PER_MEMBERSHIP = { outcomes: 1e4, ct: 1e5 };
/** Beyond this many specimens loops are long, and belief propagation is close, unless the pools are few and large. */
const LARGEST_PLATE = 2000;
const FEW_POOLS = 400;

export function exactOutOfReach({ specimenCount, poolCount }: Part): Failure {
  return fail(
    'EXACT_TOO_LARGE',
    `An exact sum is out of reach: ${counted(specimenCount, 'specimen')} and ${counted(poolCount, 'pool')} depend on one another in too many ways. Choose the method auto or sample.`,
    { details: { specimens: specimenCount, pools: poolCount } },
  );
}

/** The work that each part may take by itself, or 0 for one that is left to belief propagation. */
export function assignParts(parts: readonly Part[], method: Exclude<Method, 'bp'>, useCt: boolean): Result<number[]> {
  const isPlate = (part: Part): boolean => part.specimenCount <= LARGEST_PLATE || part.poolCount <= FEW_POOLS;
  const wanted = parts.map(
    (part) => useCt || method === 'sample' || (hasLoops(part) && (method === 'exact' || isPlate(part))),
  );
  const memberships = parts.reduce((sum, part, index) => sum + (wanted[index] ? part.memberships : 0), 0);
  const most = RUN_BUDGET / LEAST_WORK_PER_MEMBERSHIP[useCt ? 'ct' : 'outcomes'];
  if (memberships > most && method === 'sample') {
    const size = `${formatCount(memberships)} pool memberships, and the limit for sampling is ${formatCount(most)}`;
    return fail('SAMPLE_TOO_LARGE', `This run has ${size}. Choose the method auto.`);
  }
  if (memberships > most && method === 'auto') return ok(parts.map(() => 0));
  const plateBudget = PLATE_BUDGET[useCt ? 'ct' : 'outcomes'];
  return ok(
    parts.map((part, index) => {
      const share = (RUN_BUDGET * part.memberships) / memberships;
      return wanted[index] ? Math.min(share, plateBudget * Math.max(1, part.specimenCount / PLATE_SPECIMENS)) : 0;
    }),
  );
}
