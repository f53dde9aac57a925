import { randomBelow, type Random } from '../../random.ts';
import type { Columns, DesignSize } from '../columns.ts';
import { Sharing } from './sharing.ts';

export interface SearchGoal {
  /** Specimens should not share this many pools. */
  setSize: number;
  /** A larger number that no two share yet, and none may come to. */
  keptSetSize?: number;
  /** Pools are numbered in order of size, and a specimen should stay in pools like its own. */
  staysNear?: boolean;
  /** In table look-ups. Work, not time, so that a seed gives the same design on every machine. */
  effort: number;
}

/** A trade that adds one clash is made about one time in ninety. */
const TEMPERATURE = 0.22;
/** In a large pool, the first gain after this many partners is taken. */
const ENOUGH_PARTNERS = 48;
/** A search waits at least this fraction of its effort for its next gain. */
const LEAST_PATIENCE = 100;
/** What a look-up costs beyond its rows, in rows. */
const LOOK_UP_OVERHEAD = 3;

/** Min-conflicts local search. Two specimens trade one pool each, so that no pool changes its size. */
class SwapSearch {
  work = 0;
  readonly sharing: Sharing;
  private readonly kept: Sharing | null;
  private readonly size: DesignSize;
  private readonly columns: Columns;
  private readonly random: Random;
  private readonly staysNear: boolean;
  private readonly slotsOfPool: number[][];

  constructor(size: DesignSize, columns: Columns, goal: SearchGoal, random: Random) {
    this.size = size;
    this.columns = columns;
    this.random = random;
    this.staysNear = goal.staysNear ?? false;
    this.sharing = new Sharing(size, columns, goal.setSize);
    this.kept = goal.keptSetSize ? new Sharing(size, columns, goal.keptSetSize) : null;
    this.slotsOfPool = Array.from({ length: size.poolCount }, () => []);
    columns.forEach((pool, slot) => this.slotsOfPool[pool].push(slot));
  }

  /** If this membership has a clash, trades it with the best partner in a better pool. */
  improve(slot: number): void {
    const { sharing, columns, random } = this;
    const lookUp = sharing.setsPerSlot + LOOK_UP_OVERHEAD;
    this.work += lookUp;
    const before = sharing.clashesNow(slot);
    const target = before > 0 ? this.chooseTarget(slot, before) : -1;
    if (target < 0) return;
    const own = columns[slot];
    const ownChange = sharing.clashesIn(slot, target) - before;
    const partners = this.slotsOfPool[target];
    const start = randomBelow(random, partners.length);
    let bestChange = Infinity;
    let bestPartner = -1;
    for (let step = 0; step < partners.length && (bestChange >= 0 || step < ENOUGH_PARTNERS); step++) {
      const partner = partners[(start + step) % partners.length];
      const change = ownChange + sharing.clashesIn(partner, own) - sharing.clashesNow(partner);
      this.work += 2 * lookUp;
      if (change >= bestChange || !this.mayJoin(partner, own)) continue;
      bestChange = change;
      bestPartner = partner;
    }
    // A worse trade now and then leads out of dead ends.
    if (bestChange > 0 && random() >= Math.exp(-bestChange / TEMPERATURE)) return;
    this.move(slot, target);
    this.move(bestPartner, own);
  }

  private mayJoin(slot: number, pool: number): boolean {
    const { overlap } = this.size;
    const first = slot - (slot % overlap);
    for (let held = first; held < first + overlap; held++) if (this.columns[held] === pool) return false;
    if (!this.kept) return true;
    this.work += this.kept.setsPerSlot;
    return this.kept.clashesIn(slot, pool) === 0;
  }

  /** The first pool met that is better than the membership's own, or else the least bad; −1 if it may join none. */
  private chooseTarget(slot: number, before: number): number {
    const { poolCount } = this.size;
    const own = this.columns[slot];
    const start = this.staysNear
      ? own + randomBelow(this.random, 2 * this.size.overlap + 1) - this.size.overlap
      : randomBelow(this.random, poolCount);
    let least = Infinity;
    let target = -1;
    for (let step = 0; step < 2 * poolCount + 2 && least >= before; step++) {
      const pool = start + (step & 1 ? (step + 1) >> 1 : -(step >> 1));
      if (pool < 0 || pool >= poolCount) continue;
      this.work += this.sharing.setsPerSlot + LOOK_UP_OVERHEAD;
      const clashes = this.sharing.clashesIn(slot, pool);
      if (clashes >= least || !this.mayJoin(slot, pool)) continue;
      least = clashes;
      target = pool;
    }
    return target;
  }

  private move(slot: number, pool: number): void {
    const specimen = Math.floor(slot / this.size.overlap);
    const leftBehind = this.slotsOfPool[this.columns[slot]];
    leftBehind[leftBehind.indexOf(slot)] = leftBehind[leftBehind.length - 1];
    leftBehind.pop();
    this.work += leftBehind.length;
    this.slotsOfPool[pool].push(slot);
    this.sharing.leave(specimen);
    this.kept?.leave(specimen);
    this.columns[slot] = pool;
    this.sharing.enter(specimen);
    this.kept?.enter(specimen);
    this.work += 4 * this.size.overlap * (this.sharing.setsPerSlot + (this.kept?.setsPerSlot ?? 0) + LOOK_UP_OVERHEAD);
  }
}

/** Changes the columns in place, and gives the clashes that are left. `Sharing.fits` must hold for the goal's sizes. */
export function reduceSharing(size: DesignSize, columns: Columns, goal: SearchGoal, random: Random): number {
  const search = new SwapSearch(size, columns, goal, random);
  const { sharing } = search;
  const floor = sharing.leastClashes();
  let fewest = sharing.clashes;
  let giveUpAt = goal.effort;
  for (let slot = 0; sharing.clashes > floor && search.work < giveUpAt; slot = (slot + 1) % columns.length) {
    search.improve(slot);
    if (sharing.clashes >= fewest) continue;
    fewest = sharing.clashes;
    // The last few clashes are worth a long wait; a search that stalls far from the end is not.
    giveUpAt = Math.min(goal.effort, search.work + goal.effort / Math.min(fewest - floor, LEAST_PATIENCE));
  }
  return sharing.clashes;
}
