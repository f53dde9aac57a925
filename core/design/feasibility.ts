/** Whether a design can be made; and if not, the limit at fault and the nearest choice that works. */
import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../limits.ts';
import { fail, ok, type Failure, type Result } from '../result.ts';
import { counted, formatCount } from '../wording.ts';
import { FAMILIES } from './families/index.ts';
import type { DesignParameters, DesignRequest } from './request.ts';
import { groupByType, leastPoolCount, poolsToTellApart, sharePools } from './specimen-types.ts';

/** What a choice of parameters has to suit. A limit that was not given is infinite. */
interface Batch {
  specimenCount: number;
  /** The specimens of each type. */
  counts: number[];
  maxPoolSize: number;
  maxTransfers: number;
}

type Choice = Omit<DesignParameters, 'maxPoolSize'>;

/** The cause is worded only for the user's own choice, not for the thousands that are tried near it. */
type Obstacle = { code: string; cause: () => string } | null;

/** Wider than any gap between a family's sizes, and than the pools of a Kirkman design for the largest run. */
const FARTHEST_POOL_COUNT = 6000;
const MOST_OVERLAPS_TRIED = 8;

function findObstacle(batch: Batch, { family, poolCount, overlap }: Choice): Obstacle {
  const { specimenCount, counts, maxPoolSize, maxTransfers } = batch;
  const memberships = specimenCount * overlap;
  const obstacle = (code: string, cause: () => string): Obstacle => ({ code, cause });
  const pools = (): string => counted(poolCount, 'pool');
  const specimens = (): string => `${counted(specimenCount, 'specimen')} with overlap ${formatCount(overlap)}`;
  const tooLarge = (cause: () => string): Obstacle =>
    obstacle('POOL_TOO_LARGE', () => `The largest pool allowed is ${formatCount(maxPoolSize)}, but ${cause()}`);

  if (memberships > MAX_MEMBERSHIPS) {
    const limit = `A run holds at most ${formatCount(MAX_MEMBERSHIPS)} pool memberships`;
    return obstacle('TOO_MANY_MEMBERSHIPS', () => `${limit}, but ${specimens()} make ${formatCount(memberships)}`);
  }
  if (overlap > maxTransfers) {
    const limit = `A specimen's volume allows ${counted(maxTransfers, 'transfer')}`;
    return obstacle('TOO_MANY_TRANSFERS', () => `${limit}, but the overlap is ${formatCount(overlap)}`);
  }
  if (overlap > poolCount)
    return obstacle('OVERLAP_TOO_LARGE', () => `The overlap of ${formatCount(overlap)} is more than the ${pools()}`);
  if (poolCount > memberships)
    return obstacle('TOO_MANY_POOLS', () => `Some of ${pools()} would be empty with ${specimens()}`);
  if (poolCount < counts.length * overlap) {
    const types = (): string => `The ${formatCount(counts.length)} specimen types may not mix`;
    return obstacle(
      'TYPES_NEED_POOLS',
      () => `${types()}, so each needs ${counted(overlap, 'pool')} of its own, but there are only ${pools()}`,
    );
  }
  if (poolCount < leastPoolCount(counts, overlap, maxPoolSize)) {
    if (counts.length > 1) return tooLarge(() => `${pools()} are too few for ${specimens()} whose types may not mix`);
    return tooLarge(
      () => `${specimens()} in ${pools()} make pools of ${formatCount(Math.ceil(memberships / poolCount))}`,
    );
  }
  const { label, needs, largestPool } = FAMILIES[family];
  for (const [type, share] of sharePools(counts, poolCount, overlap, maxPoolSize).entries()) {
    const largest = largestPool({ specimenCount: counts[type], poolCount: share, overlap }, maxPoolSize);
    const design = (): string =>
      `${label} design of ${counted(counts[type], 'specimen')}${counts.length > 1 ? ' of one type' : ''} in ${counted(share, 'pool')} with overlap ${overlap}`;
    if (largest === null) return obstacle('FAMILY_DOES_NOT_FIT', () => `There is no ${design()}: it needs ${needs}`);
    if (largest > maxPoolSize) return tooLarge(() => `a ${design()} has pools of ${formatCount(largest)}`);
  }
  return null;
}

function nearestPoolCount(batch: Batch, choice: Choice): Choice | null {
  const least = leastPoolCount(batch.counts, choice.overlap, batch.maxPoolSize);
  const most = batch.specimenCount * choice.overlap;
  const start = Math.min(Math.max(choice.poolCount, least), most);
  for (let distance = 0; distance <= (batch.counts.length > 1 ? 0 : FARTHEST_POOL_COUNT); distance++) {
    for (const poolCount of [start + distance, start - distance]) {
      const possible = poolCount >= least && poolCount <= most;
      if (possible && !findObstacle(batch, { ...choice, poolCount })) return { ...choice, poolCount };
    }
  }
  return null;
}

/** Keeps the family if it can, then the overlap, then the number of pools. `auto` suits any batch. */
function nearestChoice(batch: Batch, choice: Choice): Choice {
  const mostOverlap = Math.min(batch.maxTransfers, Math.floor(MAX_MEMBERSHIPS / batch.specimenCount));
  const start = Math.min(choice.overlap, choice.poolCount, mostOverlap);
  const overlaps = [...new Set([start, start - 1, start + 1, 3, 2, 1, start - 2, start + 2])]
    .filter((overlap) => overlap >= 1 && overlap <= mostOverlap)
    .sort((a, b) => Math.abs(a - start) - Math.abs(b - start))
    .slice(0, batch.counts.length > 1 && choice.family !== 'dorfman' ? 1 : MOST_OVERLAPS_TRIED);
  for (const overlap of overlaps) {
    const found = nearestPoolCount(batch, { ...choice, overlap });
    if (found) return found;
  }
  const least = leastPoolCount(batch.counts, start, batch.maxPoolSize);
  const poolCount = Math.min(Math.max(choice.poolCount, least), batch.specimenCount * start);
  return { family: 'auto', poolCount, overlap: start };
}

function checkNumbers(request: DesignRequest): Failure | null {
  const { specimenCount, poolCount, overlap, maxPoolSize, maxTransfers, priors, specimenTypes } = request;
  if (specimenCount > MAX_SPECIMENS) {
    const message = `A run holds at most ${formatCount(MAX_SPECIMENS)} specimens, not ${formatCount(specimenCount)}. Split the batch.`;
    return fail('TOO_MANY_SPECIMENS', message);
  }
  const numbers = {
    'number of specimens': specimenCount,
    'number of pools': poolCount,
    overlap,
    'largest pool': maxPoolSize ?? 1,
  };
  for (const [name, number] of Object.entries(numbers)) {
    if (!Number.isInteger(number) || number < 1)
      return fail('BAD_DESIGN', `The ${name} must be a whole number from 1.`);
  }
  if (maxTransfers !== undefined && !(maxTransfers >= 1)) {
    const message = "A specimen's volume allows no transfer at all. Transfer less, or keep less for a retest.";
    return fail('TOO_MANY_TRANSFERS', message);
  }
  if ([priors, specimenTypes].some((list) => list && list.length !== specimenCount))
    return fail('BAD_DESIGN', `Priors and types must be given for all ${counted(specimenCount, 'specimen')}, or none.`);
  const bad = priors?.findIndex((prior) => prior <= 0 || prior >= 1) ?? -1;
  return bad < 0 ? null : fail('BAD_PRIOR', `The prior of specimen ${bad + 1} must be above 0 and below 1.`);
}

function batchOf({ specimenCount, specimenTypes, maxPoolSize, maxTransfers }: DesignRequest): Batch {
  return {
    specimenCount,
    counts: specimenTypes ? groupByType(specimenTypes).map(({ specimens }) => specimens.length) : [specimenCount],
    maxPoolSize: maxPoolSize ?? Infinity,
    maxTransfers: Math.floor(maxTransfers ?? Infinity),
  };
}

/** Quick, and builds nothing. A refusal's `details` hold the nearest `family`, `poolCount` and `overlap` that work. */
export function checkDesignRequest(request: DesignRequest): Result<DesignRequest> {
  const failure = checkNumbers(request);
  if (failure) return failure;
  const batch = batchOf(request);
  const choice = { family: request.family, poolCount: request.poolCount, overlap: request.overlap };
  const obstacle = findObstacle(batch, choice);
  if (!obstacle) return ok(request);
  const nearest = nearestChoice(batch, choice);
  const family = nearest.family === choice.family ? '' : `the family ${nearest.family}, in `;
  const autoWorks = nearest.family !== 'auto' && !findObstacle(batch, { ...choice, family: 'auto' });
  const message = [
    `${obstacle.cause()}.`,
    `The nearest choice that works is ${family}${counted(nearest.poolCount, 'pool')} with overlap ${formatCount(nearest.overlap)}.`,
    ...(autoWorks ? ['The family auto takes these numbers as they are.'] : []),
  ].join(' ');
  return fail(obstacle.code, message, { details: { ...nearest } });
}

/**
 * A protocol's design for a batch of another size: pools no larger than the protocol's, and `auto` where its
 * family has no such design. A batch of the protocol's own size gets its parameters as they are.
 */
export function scaleDesignParameters(
  parameters: DesignParameters,
  plannedCount: number,
  specimenCount: number,
): DesignParameters {
  if (specimenCount === plannedCount || specimenCount < 1) return parameters;
  const { overlap, maxPoolSize } = parameters;
  const scaled = Math.ceil((parameters.poolCount * specimenCount) / plannedCount);
  const poolCount = Math.max(scaled, Math.min(parameters.poolCount, poolsToTellApart(specimenCount, overlap)));
  // So few specimens are cheaper, and surer, tested alone.
  if (poolCount >= specimenCount && parameters.poolCount < plannedCount)
    return { family: 'auto', poolCount: specimenCount, overlap: 1, maxPoolSize };
  const batch = batchOf({ ...parameters, specimenCount, seed: 0 });
  const fits = !findObstacle(batch, { ...parameters, poolCount });
  return { ...parameters, poolCount, family: fits ? parameters.family : 'auto' };
}
