import type { Columns, DesignSize } from '../columns.ts';

/** Of the table of counts, and of the rows that memberships look up: 32 MB each. */
const MOST_ENTRIES = 2 ** 23;

export function binomial(count: number, chosen: number): number {
  if (chosen > count) return 0;
  let ways = 1;
  for (let taken = 1; taken <= Math.min(chosen, count - chosen) && ways < Infinity; taken++)
    ways = (ways * (count - taken + 1)) / taken;
  return ways;
}

/**
 * Counts the specimens that hold each set of `setSize` pools. Two specimens that hold the same set clash; a design
 * without clashes is one in which no two share that many pools. A slot is a place in the columns: one membership.
 */
export class Sharing {
  /** Pairs of specimens, counted once for each set that they share. */
  clashes = 0;
  /** The sets that one membership is part of. */
  readonly setsPerSlot: number;
  private readonly size: DesignSize;
  private readonly columns: Columns;
  private readonly setSize: number;
  /** A row for each set that lacks one pool, a column for that pool: so one row prices a move to any pool. */
  private readonly counts: Int32Array;
  private readonly rowsOfSlot: Int32Array;
  /** For ranking sets in the combinatorial number system: C(pool, place + 1) at `place * poolCount + pool`. */
  private readonly ranks: Int32Array;
  private readonly ascending: Int32Array;
  private nextRow = 0;

  static fits({ specimenCount, poolCount, overlap }: DesignSize, setSize: number): boolean {
    const rows = specimenCount * overlap * binomial(overlap - 1, setSize - 1);
    return Math.max(rows, binomial(poolCount, setSize - 1) * poolCount) <= MOST_ENTRIES;
  }

  constructor(size: DesignSize, columns: Columns, setSize: number) {
    const { specimenCount, poolCount, overlap } = size;
    this.size = size;
    this.columns = columns;
    this.setSize = setSize;
    this.setsPerSlot = binomial(overlap - 1, setSize - 1);
    this.counts = new Int32Array(binomial(poolCount, setSize - 1) * poolCount);
    this.rowsOfSlot = new Int32Array(columns.length * this.setsPerSlot);
    this.ranks = Int32Array.from({ length: (setSize - 1) * poolCount }, (_, index) =>
      binomial(index % poolCount, Math.floor(index / poolCount) + 1),
    );
    this.ascending = new Int32Array(overlap);
    for (let specimen = 0; specimen < specimenCount; specimen++) this.enter(specimen);
  }

  /** The fewest clashes that counting allows: every set held equally often. */
  leastClashes(): number {
    const held = (this.columns.length * this.setsPerSlot) / this.setSize;
    const sets = binomial(this.size.poolCount, this.setSize);
    const each = Math.floor(held / sets);
    return (sets * each * (each - 1)) / 2 + (held % sets) * each;
  }

  /** The clashes that this membership would have in a pool that its specimen is not in. */
  clashesIn(slot: number, pool: number): number {
    const { counts, rowsOfSlot, setsPerSlot } = this;
    let sum = 0;
    for (let row = slot * setsPerSlot, end = row + setsPerSlot; row < end; row++) sum += counts[rowsOfSlot[row] + pool];
    return sum;
  }

  clashesNow(slot: number): number {
    return this.clashesIn(slot, this.columns[slot]) - this.setsPerSlot;
  }

  /** Call before changing a specimen's pools. */
  leave(specimen: number): void {
    this.clashes -= this.count(specimen, -1);
  }

  /** Call after changing them. */
  enter(specimen: number): void {
    const { ascending, columns } = this;
    const first = specimen * ascending.length;
    for (let held = 0; held < ascending.length; held++) {
      let place = held;
      for (; place > 0 && ascending[place - 1] > columns[first + held]; place--)
        ascending[place] = ascending[place - 1];
      ascending[place] = columns[first + held];
    }
    this.nextRow = first * this.setsPerSlot;
    for (let held = 0; held < ascending.length; held++) this.listRows(columns[first + held], 0, 0, 0);
    this.clashes += this.count(specimen, 1);
  }

  /** Writes the rows of all the ways to choose the rest of a set from the specimen's pools other than `own`. */
  private listRows(own: number, from: number, chosen: number, rank: number): void {
    const { poolCount, overlap } = this.size;
    const missing = this.setSize - 1 - chosen;
    for (let place = from; place <= overlap - missing; place++) {
      const pool = this.ascending[place];
      if (pool === own) continue;
      const rankWithPool = rank + this.ranks[chosen * poolCount + pool];
      if (missing === 1) this.rowsOfSlot[this.nextRow++] = rankWithPool * poolCount;
      else this.listRows(own, place + 1, chosen + 1, rankWithPool);
    }
  }

  /** Gives the specimen's clashes with all the others. */
  private count(specimen: number, step: 1 | -1): number {
    const { counts, rowsOfSlot, setsPerSlot, columns } = this;
    let others = 0;
    for (let slot = specimen * this.size.overlap, last = slot + this.size.overlap; slot < last; slot++) {
      for (let row = slot * setsPerSlot, end = row + setsPerSlot; row < end; row++) {
        const entry = rowsOfSlot[row] + columns[slot];
        others += step > 0 ? counts[entry]++ : --counts[entry];
      }
    }
    return others / this.setSize;
  }
}
