/**
 * HYPER (Hong and others, Nature Communications 13:1837): specimens cycle through all the sets of one, two or three
 * pools, in classes that each cover every pool once. The pools are the residues modulo `poolCount − 1`, and infinity.
 */
import { countUp, type Columns, type DesignSize } from '../columns.ts';
import { finiteField, isPrime } from './field.ts';

export function hyperExists({ poolCount, overlap }: DesignSize): boolean {
  if (overlap === 3) return poolCount % 6 === 0 && isPrime(poolCount - 1);
  return overlap === 1 || (overlap === 2 && poolCount % 2 === 0);
}

/** {0, ∞} and each {i, −i}. */
function pairClass(infinity: number): number[] {
  return Array.from({ length: (infinity + 1) / 2 }, (_, residue) => [residue, infinity - residue]).flat();
}

/** The orbits of x → −(1 + x)/x, times a power of a primitive root (Beth's construction). */
function tripleClasses(prime: number): (index: number) => number[] {
  const field = finiteField(prime);
  const next = (x: number): number => prime - field.multiply(x + 1, field.inverse(x));
  const orbits = [0, prime, prime - 1];
  for (let x = 1; x < prime - 1; x++) {
    const orbit = [x, next(x), next(next(x))];
    if (x === Math.min(...orbit)) orbits.push(...orbit);
  }
  return (index) => {
    const multiplier = field.power(1 + (index % ((prime - 1) / 2)));
    return orbits.map((x) => (x === prime ? x : field.multiply(x, multiplier)));
  };
}

export function hyperColumns({ specimenCount, poolCount, overlap }: DesignSize): Columns {
  if (overlap === 1) return countUp(specimenCount).map((specimen) => specimen % poolCount);
  const infinity = poolCount - 1;
  const startingClass = overlap === 2 ? () => pairClass(infinity) : tripleClasses(infinity);
  const columns = new Int32Array(specimenCount * overlap);
  for (let index = 0, slot = 0; slot < columns.length; index++) {
    const start = startingClass(index);
    for (let shift = 0; shift < infinity && slot < columns.length; shift++) {
      for (let place = 0; place < poolCount && slot < columns.length; place++)
        columns[slot++] = start[place] === infinity ? infinity : (start[place] + shift) % infinity;
    }
  }
  return columns;
}
