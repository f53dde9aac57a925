/** Which specimens each pool holds, as compressed rows. Specimens and pools are numbered from 0. */
export interface PoolGraph {
  specimenCount: number;
  /** Pool p holds `poolMembers[poolStart[p]]` up to, but not including, `poolMembers[poolStart[p + 1]]`. */
  poolStart: Int32Array;
  poolMembers: Int32Array;
}

export interface Design extends PoolGraph {
  specimenIds: string[];
  poolIds: string[];
}

/** The transpose of a pool graph: which pools hold each specimen. */
export interface SpecimenPools {
  specimenStart: Int32Array;
  specimenPools: Int32Array;
}

export interface Specimen {
  id: string;
  /** Null takes the assay's prevalence. */
  prior: number | null;
  /** The list's other columns, under their own headings, kept for the report. */
  fields: Record<string, string>;
  /** Where a rack scan found the tube. */
  position?: { rack: string; well: string };
}

/** Pool names match in any letter case. */
export function poolKey(poolId: string): string {
  return poolId.trim().toUpperCase();
}

/** Each pool's number by its `poolKey`. */
export function indexPools(poolIds: readonly string[]): Map<string, number> {
  return new Map(poolIds.map((poolId, pool) => [poolKey(poolId), pool]));
}

export function poolCountOf(graph: PoolGraph): number {
  return graph.poolStart.length - 1;
}

export function poolSizeOf(graph: PoolGraph, pool: number): number {
  return graph.poolStart[pool + 1] - graph.poolStart[pool];
}

export function membersOf(graph: PoolGraph, pool: number): Int32Array {
  return graph.poolMembers.subarray(graph.poolStart[pool], graph.poolStart[pool + 1]);
}

/** How many pools each specimen is in. */
export function overlapsOf({ specimenCount, poolMembers }: PoolGraph): Int32Array {
  const overlaps = new Int32Array(specimenCount);
  for (let edge = 0; edge < poolMembers.length; edge++) overlaps[poolMembers[edge]]++;
  return overlaps;
}

export function poolsOf(transposed: SpecimenPools, specimen: number): Int32Array {
  return transposed.specimenPools.subarray(transposed.specimenStart[specimen], transposed.specimenStart[specimen + 1]);
}

export function graphFromPools(specimenCount: number, pools: readonly ArrayLike<number>[]): PoolGraph {
  const poolStart = new Int32Array(pools.length + 1);
  pools.forEach((members, pool) => (poolStart[pool + 1] = poolStart[pool] + members.length));
  const poolMembers = new Int32Array(poolStart[pools.length]);
  pools.forEach((members, pool) => poolMembers.set(members, poolStart[pool]));
  return { specimenCount, poolStart, poolMembers };
}

export function listPools(graph: PoolGraph): Int32Array[] {
  return Array.from({ length: poolCountOf(graph) }, (_, pool) => membersOf(graph, pool));
}

export function transpose(graph: PoolGraph): SpecimenPools {
  const { specimenCount, poolStart, poolMembers } = graph;
  const specimenStart = new Int32Array(specimenCount + 1);
  for (let edge = 0; edge < poolMembers.length; edge++) specimenStart[poolMembers[edge] + 1]++;
  for (let specimen = 0; specimen < specimenCount; specimen++) specimenStart[specimen + 1] += specimenStart[specimen];
  const nextFree = specimenStart.slice(0, specimenCount);
  const specimenPools = new Int32Array(poolMembers.length);
  for (let pool = 0; pool < poolStart.length - 1; pool++) {
    for (let edge = poolStart[pool]; edge < poolStart[pool + 1]; edge++) {
      specimenPools[nextFree[poolMembers[edge]]++] = pool;
    }
  }
  return { specimenStart, specimenPools };
}

/** "S001" to "S384": padded so that they sort as text. */
export function numberedIds(prefix: string, count: number, leastDigits: number): string[] {
  const digits = Math.max(leastDigits, String(count).length);
  return Array.from({ length: count }, (_, index) => prefix + String(index + 1).padStart(digits, '0'));
}

export function nameDesign(graph: PoolGraph, specimenIds: string[] = numberedIds('S', graph.specimenCount, 3)): Design {
  return { ...graph, specimenIds, poolIds: numberedIds('P', poolCountOf(graph), 2) };
}

/** A pool by its members' identifiers, as a later round adds it. */
export interface NamedPool {
  id: string;
  specimenIds: string[];
}
