import { nextHash, nextOtherHash, type CellBytes } from './cell-bytes.ts';

/** Look-ups that are made together wait for memory together. */
const BATCH = 256;

/**
 * Counts distinct cells by two hashes of each, up to `most` and one more. A set of a million strings takes a second to
 * fill, and this a tenth. A collision only makes it count one too few.
 */
export class DistinctCounter {
  private readonly most: number;
  /** One hash picks a cell's place, and the other is kept there. */
  private readonly kept: Int32Array;
  private readonly batch = new Int32Array(2 * BATCH);
  private readonly found = new Int32Array(2 * BATCH);
  private waiting = 0;
  private distinct = 0;

  constructor(most: number) {
    this.most = most;
    this.kept = new Int32Array(2 ** Math.ceil(Math.log2(2 * most + 4)));
  }

  get count(): number {
    this.settle();
    return this.distinct;
  }

  /** Gives false soon after the count has passed `most`. Only `count` is exact. */
  add({ bytes, start, end }: CellBytes): boolean {
    let hash = 0;
    let otherHash = 0;
    for (let at = start; at < end; at++) {
      hash = nextHash(hash, bytes[at]);
      otherHash = nextOtherHash(otherHash, bytes[at]);
    }
    return this.addHash(hash, otherHash);
  }

  addHash(hash: number, otherHash: number): boolean {
    this.batch[this.waiting++] = hash ^ (hash >>> 15);
    this.batch[this.waiting++] = otherHash || 1;
    if (this.waiting === this.batch.length) this.settle();
    return this.distinct <= this.most;
  }

  private settle(): void {
    const { kept, batch, found, waiting, most } = this;
    const last = kept.length - 1;
    // A loop without a branch lets the processor fetch all the places at once.
    for (let at = 0; at < waiting; at += 2) found[at] = kept[batch[at] & last];
    for (let at = 0; at < waiting && this.distinct <= most; at += 2) {
      const hash = batch[at + 1];
      if (found[at] === hash) continue;
      let place = batch[at] & last;
      while (kept[place] !== hash && kept[place] !== 0) place = (place + 1) & last;
      if (kept[place] !== 0) continue;
      kept[place] = hash;
      this.distinct++;
    }
    this.waiting = 0;
  }
}
