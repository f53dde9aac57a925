import { listPools, type PoolGraph } from '../design/design.ts';
import { allSpecimens } from './twins.ts';

const SLOWEST_TIER = 5;
/** Every specimen is visited at least once in this many sweeps. */
export const SWEEPS_PER_CYCLE = 2 ** SLOWEST_TIER;
/** A specimen this plausible, or a pool this likely to hold a positive, is visited on every sweep. */
const PLAUSIBLE = { specimen: 0.02, pool: 0.5 };
export const NO_POOL = -1;

/** The sets of specimens that one sweep redraws, as compressed rows. */
export interface Blocks {
  /** The pool that each block's members share, or `NO_POOL` for a specimen by itself. */
  pools: Int32Array;
  start: Int32Array;
  members: Int32Array;
}

function packBlocks(byPool: readonly ArrayLike<number>[], alone: readonly number[]): Blocks {
  const [pools, start, members]: number[][] = [[], [0], []];
  const add = (pool: number, block: ArrayLike<number>): void => {
    if (block.length === 0) return;
    for (let index = 0; index < block.length; index++) members.push(block[index]);
    pools.push(pool);
    start.push(members.length);
  };
  byPool.forEach((block, pool) => add(pool, block));
  for (const specimen of alone) add(NO_POOL, [specimen]);
  return { pools: Int32Array.from(pools), start: Int32Array.from(start), members: Int32Array.from(members) };
}

/** Each pool's members together. */
export function poolBlocks(graph: PoolGraph): Blocks {
  const pooled = new Uint8Array(graph.specimenCount);
  for (const specimen of graph.poolMembers) pooled[specimen] = 1;
  const unpooled = allSpecimens(graph).filter((specimen) => !pooled[specimen]);
  return packBlocks(listPools(graph), unpooled);
}

/** Each specimen by itself: a cheaper sweep, in which no two trade places. */
export function singleBlocks(graph: PoolGraph): Blocks {
  return packBlocks([], allSpecimens(graph));
}

function tierOf(probability: number, plausible: number): number {
  return Math.max(0, Math.min(SLOWEST_TIER, Math.ceil(Math.log2(plausible / probability) / 2)));
}

/**
 * Where a sampler spends its effort. Most specimens and pools of a plate are plainly negative, so it visits them
 * seldom. A poor guess of `plausibility` slows the sampler, but does not bias it.
 */
export class Focus {
  /** Tier n is swept once in 2^n sweeps, and takes in the tiers below. */
  private readonly tiers: Blocks[] = [];

  /** `whole` is the graph's `poolBlocks`. */
  constructor(whole: Blocks, plausibility: Float64Array) {
    const { pools, start, members } = whole;
    const specimenTier = Uint8Array.from(plausibility, (probability) => tierOf(probability, PLAUSIBLE.specimen));
    const poolTier = pools.map((_, block) => {
      let expected = 0;
      for (let at = start[block]; at < start[block + 1]; at++) expected += plausibility[members[at]];
      return tierOf(expected, PLAUSIBLE.pool);
    });
    for (let tier = 0; tier <= SLOWEST_TIER; tier++) {
      const kept = { pools: pools.slice(), start: start.slice(), members: members.slice() };
      let [blockCount, memberCount] = [0, 0];
      for (let block = 0; block < pools.length; block++) {
        if (poolTier[block] > tier) continue;
        for (let at = start[block]; at < start[block + 1]; at++) {
          if (specimenTier[members[at]] <= tier) kept.members[memberCount++] = members[at];
        }
        if (memberCount === kept.start[blockCount]) continue;
        kept.pools[blockCount] = pools[block];
        kept.start[++blockCount] = memberCount;
      }
      this.tiers.push({ ...kept, pools: kept.pools.subarray(0, blockCount) });
    }
  }

  blocksAt(sweep: number): Blocks {
    const bits = sweep | SWEEPS_PER_CYCLE;
    return this.tiers[31 - Math.clz32(bits & -bits)];
  }
}
