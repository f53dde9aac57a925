import type { Outlook } from './outlook.ts';
import type { Candidate } from './situation.ts';

/** A candidate that may share a pool. `loss` is what it can expect without one. */
export interface Member {
  candidate: Candidate;
  posterior: number;
  loss: number;
}

/** Neighbours by rank that enter a pool together, or not at all. The middle one speaks for them. */
interface Block {
  start: number;
  size: number;
  speaker: Member;
  allNegative: number;
}

/** Where all are negative less often than this, a pool is nearly sure to be positive, and tells little. */
const LEAST_ALL_NEGATIVE = 0.4;
const BLOCKS_IN_POOL = 6;
/** Up to about this many specimens are weighed one by one. */
const FEWEST_BLOCKS = 32;

function savingFor(
  outlook: Outlook,
  member: Member,
  poolSize: number,
  allNegative: number,
  roundsLeft: number,
): number {
  const move = { repeats: 1, poolSize, othersNegative: Math.min(1, allNegative / (1 - member.posterior)) };
  return member.loss - outlook.lossOf(member.candidate, move, roundsLeft);
}

function allNegativeOf(group: readonly Member[]): number {
  return group.reduce((product, { posterior }) => product * (1 - posterior), 1);
}

/** What one pool of these saves, its own test paid for. */
export function savingOf(outlook: Outlook, group: readonly Member[], roundsLeft: number): number {
  const allNegative = allNegativeOf(group);
  return group.reduce((sum, member) => sum + savingFor(outlook, member, group.length, allNegative, roundsLeft), 0);
}

/** Unlikely specimens suit large pools, whose worth hardly turns on one member more or less. */
function blocksOf(ranked: readonly Member[], maxPoolSize: number): Block[] {
  const blocks: Block[] = [];
  for (let start = 0; start < ranked.length; start += blocks[blocks.length - 1].size) {
    const largestPool = Math.min(maxPoolSize, 1 / ranked[start].posterior);
    const wanted = Math.floor(Math.min(largestPool / BLOCKS_IN_POOL, ranked.length / FEWEST_BLOCKS));
    const members = ranked.slice(start, start + Math.max(1, wanted));
    const speaker = members[members.length >> 1];
    blocks.push({ start, size: members.length, speaker, allNegative: allNegativeOf(members) });
  }
  return blocks;
}

/**
 * Cuts the members, likeliest first, into the runs of neighbours that save most as pools (dynamic programming).
 * A member that is better off without a pool comes back as a group of one.
 */
export function bestGroups<M extends Member>(outlook: Outlook, members: readonly M[], roundsLeft: number): M[][] {
  const { maxPoolSize } = outlook.terms;
  const ranked = members.toSorted((a, b) => b.posterior - a.posterior);
  const blocks = blocksOf(ranked, maxPoolSize);
  const savings = new Float64Array(blocks.length + 1);
  /** The block after the pool that starts at each block; 0 where none does. */
  const poolEnds = new Int32Array(blocks.length);
  for (let first = blocks.length - 1; first >= 0; first--) {
    savings[first] = savings[first + 1];
    for (let last = first, size = 0, stake = 0, allNegative = 1; last < blocks.length; last++) {
      size += blocks[last].size;
      stake += blocks[last].size * blocks[last].speaker.loss;
      allNegative *= blocks[last].allNegative;
      if (size > maxPoolSize || allNegative < LEAST_ALL_NEGATIVE) break;
      // No pool saves more than its members have to lose.
      if (size === 1 || stake - 1 + savings[last + 1] <= savings[first]) continue;
      let saving = savings[last + 1];
      for (let block = first; block <= last; block++)
        saving += blocks[block].size * savingFor(outlook, blocks[block].speaker, size, allNegative, roundsLeft);
      if (saving > savings[first]) [savings[first], poolEnds[first]] = [saving, last + 1];
    }
  }

  const groups: M[][] = [];
  for (let first = 0; first < blocks.length; first = poolEnds[first] || first + 1) {
    const { start, size } = blocks[first];
    if (poolEnds[first]) groups.push(ranked.slice(start, blocks[poolEnds[first]]?.start));
    else groups.push(...ranked.slice(start, start + size).map((member) => [member]));
  }
  return groups;
}
