/**
 * Counts distinct texts by a 52-bit hash of each, up to `most` and one more. A set of a million strings takes a second
 * to fill, and this a tenth. A collision only makes it count one too few.
 */
export class DistinctCounter {
  count = 0;
  private readonly hashes: Float64Array;
  private readonly most: number;

  constructor(most: number) {
    this.most = most;
    this.hashes = new Float64Array(2 ** Math.ceil(Math.log2(2 * most + 2)));
  }

  /** Gives whether the count is still within `most`. */
  add(text: string): boolean {
    if (this.count > this.most) return false;
    let [low, high] = [0x811c9dc5 | 0, 0];
    for (let at = 0; at < text.length; at++) {
      low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
      high = Math.imul((high ^ (high >>> 15)) + text.charCodeAt(at), 0x5bd1e995);
    }
    const { hashes } = this;
    const hash = (high >>> 12) * 2 ** 32 + (low >>> 0) + 1;
    let slot = (low ^ (low >>> 15)) & (hashes.length - 1);
    while (hashes[slot] !== 0 && hashes[slot] !== hash) slot = (slot + 1) & (hashes.length - 1);
    if (hashes[slot] === 0) this.count++;
    hashes[slot] = hash;
    return this.count <= this.most;
  }
}
