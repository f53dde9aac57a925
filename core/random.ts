import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Draws uniformly from the open interval (0, 1), so that a draw's logarithm is finite. */
export type Random = () => number;

/** MurmurHash3's finaliser: neighbouring seeds must not give related generators. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** The same seed and stream always give the same draws; different streams of one seed are independent. */
export function seededRandom(seed: number, stream: number = 0): Random {
  if (!Number.isSafeInteger(seed)) throw new RangeError(`seed ${seed} is not a whole number`);
  const high = Math.floor(seed / 2 ** 32);
  const state = [1, 2, 3, 4].map((word) =>
    scramble(scramble(scramble(seed ^ Math.imul(word, 0x9e3779b9)) ^ stream) + high + word),
  );
  const generator = xoroshiro128plusFromState(state);
  return () => ((generator.next() >>> 0) + 0.5) / 2 ** 32;
}

export function randomBelow(random: Random, bound: number): number {
  return Math.floor(random() * bound);
}

/** A standard normal draw (Box-Muller). */
export function randomNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}

/** Fisher-Yates, in place. */
export function shuffle<T>(items: { length: number; [index: number]: T }, random: Random): void {
  for (let last = items.length - 1; last > 0; last--) {
    const other = randomBelow(random, last + 1);
    const item = items[last];
    items[last] = items[other];
    items[other] = item;
  }
}
