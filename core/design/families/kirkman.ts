/**
 * Kirkman triple systems, as Tapestry uses them (Ghosh and others, IEEE Open J. Signal Processing 2): each specimen is
 * three pools, two specimens share one at most, and each class of specimens covers every pool once.
 */
import type { Columns, DesignSize } from '../columns.ts';
import { finiteField, isPrimePower } from './field.ts';
import { STARTING_CLASSES } from './kirkman-starters.ts';

interface TripleSystem {
  classCount: number;
  /** Every pool once; each three in a row are a specimen's. Makes its field only when it is first called. */
  build(): (index: number) => number[];
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** On two copies of a field of order 6t + 1, and infinity (Ray-Chaudhuri and Wilson, 1971). */
function doubledField(order: number): TripleSystem {
  const t = (order - 1) / 6;
  const build: TripleSystem['build'] = () => {
    const { add, multiply, power, inverse } = finiteField(order);
    const middle = multiply(add(power(t), 1), inverse(add(1, 1)));
    const second = (exponent: number): number => order + multiply(middle, power(exponent));
    const start = range(t).flatMap((i) => [
      ...[i, i + 2 * t, i + 4 * t].flatMap((j) => [power(j), power(j + t), second(j)]),
      ...[i + t, i + 3 * t, i + 5 * t].map(second),
    ]);
    return (shift) => [
      2 * order,
      ...[0, order, ...start].map((pool) => (pool < order ? add(pool, shift) : order + add(pool - order, shift))),
    ];
  };
  return { classCount: order, build };
}

/** On three copies of a field of order 6t + 1 (the same paper). */
function tripledField(order: number): TripleSystem {
  const t = (order - 1) / 6;
  const build: TripleSystem['build'] = () => {
    const { add, power } = finiteField(order);
    const across = (i: number): number[] => range(3).map((copy) => copy * order + power(i + 2 * t * copy));
    const within = (i: number, copy: number): number[] => range(3).map((j) => copy * order + power(i + 2 * t * j));
    const start = range(t).flatMap((i) => range(3).flatMap((j) => [...within(i, j), ...across(i + (2 * j + 1) * t)]));
    const shifted = (pools: number[], shift: number): number[] =>
      pools.map((pool) => pool - (pool % order) + add(pool % order, shift));
    return (index) => {
      if (index < order) return shifted([0, order, 2 * order, ...start], index);
      const triple = across(((index - order) % t) + 2 * t * Math.floor((index - order) / t));
      return range(order).flatMap((shift) => shifted(triple, shift));
    };
  };
  return { classCount: order + 3 * t, build };
}

/** One class, turned round two cycles of pools. The pools after those stay where they are. */
function rotated({ cycle, pools }: (typeof STARTING_CLASSES)[number]): TripleSystem {
  const turning = 2 * cycle;
  const turn = (pool: number, shift: number): number =>
    pool < turning ? pool - (pool % cycle) + ((pool + shift) % cycle) : pool;
  return { classCount: cycle, build: () => (shift) => pools.map((pool) => turn(pool, shift)) };
}

/** Triples (a, a + b, a + θb) across three groups of pools, then the groups' own systems side by side. */
function threeGroups(groupSize: number): TripleSystem {
  // A group is the residues of an odd number times a field of characteristic 2. There θ and θ − 1 both have inverses,
  // unless the field is GF(2): then only the classes with b in the odd part are used.
  const twos = groupSize & -groupSize;
  const odd = groupSize / twos;
  const acrossCount = twos === 2 ? odd : groupSize;
  const inner = groupSize % 3 === 0 ? tripleSystem(groupSize) : null;
  const build: TripleSystem['build'] = () => {
    const field = twos > 2 ? finiteField(twos) : null;
    const innerClass = inner?.build();
    const add = (a: number, b: number): number => ((a + b) % odd) + odd * (Math.floor(a / odd) ^ Math.floor(b / odd));
    return (b) => {
      if (innerClass && b >= acrossCount)
        return range(3).flatMap((group) => innerClass(b - acrossCount).map((pool) => group * groupSize + pool));
      const stretched = ((2 * b) % odd) + odd * (field?.multiply(2, Math.floor(b / odd)) ?? 0);
      return range(groupSize).flatMap((a) => [a, groupSize + add(a, b), 2 * groupSize + add(a, stretched)]);
    };
  };
  return { classCount: acrossCount + (inner?.classCount ?? 0), build };
}

function tripleSystem(poolCount: number): TripleSystem {
  const suits = (order: number): boolean => order % 6 === 1 && isPrimePower(order);
  if (suits((poolCount - 1) / 2)) return doubledField((poolCount - 1) / 2);
  if (suits(poolCount / 3)) return tripledField(poolCount / 3);
  const starter = STARTING_CLASSES.find(({ pools }) => pools.length === poolCount);
  return starter ? rotated(starter) : threeGroups(poolCount / 3);
}

/** The most specimens that these constructions place in so many pools. */
export function kirkmanCapacity(poolCount: number): number {
  return poolCount > 0 && poolCount % 3 === 0 ? (tripleSystem(poolCount).classCount * poolCount) / 3 : 0;
}

export function kirkmanColumns({ specimenCount, poolCount }: DesignSize): Columns {
  const classAt = tripleSystem(poolCount).build();
  const columns = new Int32Array(specimenCount * 3);
  for (let slot = 0; slot < columns.length; slot += poolCount)
    columns.set(classAt(slot / poolCount).slice(0, columns.length - slot), slot);
  return columns;
}
