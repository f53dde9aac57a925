import { graphFromPools, poolCountOf, type PoolGraph } from '../design/design.ts';
import type { Network } from './network.ts';

/** Specimens and pools that bear on one another, and on no others. */
export interface Part {
  specimenCount: number;
  poolCount: number;
  memberships: number;
}

export interface Partition {
  parts: Part[];
  /** An index into `parts`, or −1 for a pool that says nothing of any specimen. */
  partOfPool: Int32Array;
}

/** A part as a design of its own, and where its specimens and pools are in the whole. */
export interface Extract {
  graph: PoolGraph;
  specimens: number[];
  pools: number[];
}

export interface Names {
  specimenIds?: readonly string[];
  poolIds?: readonly string[];
}

export function hasLoops({ specimenCount, poolCount, memberships }: Part): boolean {
  return memberships >= specimenCount + poolCount;
}

/** By union-find. Pools that give no evidence, and specimens that are ruled out, join nothing. */
export function findParts({ graph, logOdds, poolLogRatio }: Network): Partition {
  const { specimenCount, poolStart, poolMembers } = graph;
  const RULED_OUT = -(2 ** 31);
  // A root holds minus the size of its set.
  const parent = new Int32Array(specimenCount);
  for (let specimen = 0; specimen < specimenCount; specimen++) {
    parent[specimen] = logOdds[specimen] === -Infinity ? RULED_OUT : -1;
  }
  const rootOf = (specimen: number): number => {
    let root = specimen;
    while (parent[root] >= 0) root = parent[root];
    if (root !== specimen) parent[specimen] = root;
    return root;
  };
  const partOfPool = new Int32Array(poolCountOf(graph)).fill(-1);
  const liveMembers = new Int32Array(partOfPool.length);
  for (let pool = 0; pool < partOfPool.length; pool++) {
    if (poolLogRatio[pool] === 0) continue;
    let root = -1;
    for (let edge = poolStart[pool]; edge < poolStart[pool + 1]; edge++) {
      const other = rootOf(poolMembers[edge]);
      if (parent[other] === RULED_OUT) continue;
      liveMembers[pool]++;
      if (root < 0) root = other;
      if (root === other) continue;
      const smaller = parent[other] < parent[root] ? root : other;
      root += other - smaller;
      parent[root] += parent[smaller];
      parent[smaller] = root;
    }
    partOfPool[pool] = root;
  }

  const parts: Part[] = [];
  const partOfRoot = new Int32Array(specimenCount).fill(-1);
  for (let pool = 0; pool < partOfPool.length; pool++) {
    if (partOfPool[pool] < 0) continue;
    const root = rootOf(partOfPool[pool]);
    if (partOfRoot[root] < 0) {
      partOfRoot[root] = parts.push({ specimenCount: -parent[root], poolCount: 0, memberships: 0 }) - 1;
    }
    const part = parts[(partOfPool[pool] = partOfRoot[root])];
    part.poolCount++;
    part.memberships += liveMembers[pool];
  }
  return { parts, partOfPool };
}

function byName(ids: readonly string[] | undefined): (a: number, b: number) => number {
  return ids ? (a, b) => (ids[a] < ids[b] ? -1 : ids[a] > ids[b] ? 1 : a - b) : (a, b) => a - b;
}

/**
 * The chosen parts, one at a time. Each is numbered in the order of its names, so that the order of the rows in a
 * file cannot change what a sampler draws.
 */
export function* extractParts(
  { graph, logOdds }: Network,
  { partOfPool }: Partition,
  chosen: readonly boolean[],
  names: Names,
): Generator<[number, Extract]> {
  const chosenPools: number[] = [];
  for (let pool = 0; pool < partOfPool.length; pool++) if (chosen[partOfPool[pool]]) chosenPools.push(pool);
  const localOf = new Int32Array(graph.specimenCount).fill(-1);
  for (const [part, pools] of Map.groupBy(chosenPools, (pool) => partOfPool[pool])) {
    const specimens: number[] = [];
    const members = pools.sort(byName(names.poolIds)).map((pool) => {
      const live = graph.poolMembers
        .subarray(graph.poolStart[pool], graph.poolStart[pool + 1])
        .filter((specimen) => logOdds[specimen] > -Infinity);
      for (const specimen of live) if (localOf[specimen] < 0) localOf[specimen] = specimens.push(specimen);
      return live;
    });
    specimens.sort(byName(names.specimenIds)).forEach((specimen, local) => (localOf[specimen] = local));
    const localPools = members.map((live) => live.map((specimen) => localOf[specimen]).sort());
    yield [part, { graph: graphFromPools(specimens.length, localPools), specimens, pools }];
  }
}
