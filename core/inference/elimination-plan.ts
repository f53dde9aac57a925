import { membersOf, poolCountOf, poolSizeOf, poolsOf, transpose, type PoolGraph } from '../design/design.ts';

/** A table has a cell for each set of the open pools: 64 MB at this many. */
const MOST_OPEN_POOLS = 23;

/** A pool is open from its first member's step until it is closed. `cells` is the size of the table before the step. */
export type Step =
  | { kind: 'add'; specimen: number; poolBits: number; cells: number; cellsAfter: number }
  | { kind: 'close'; pool: number; bit: number; cells: number; cellsAfter: number };

export interface EliminationPlan {
  steps: Step[];
  /** The cells of all the tables together. */
  cells: number;
}

/**
 * An order of the specimens that keeps few pools open at once: it always finishes the open pool that opens the fewest
 * others. Null if the tables would have more than `mostCells` together. The graph must be connected.
 */
export function planElimination(graph: PoolGraph, mostCells: number): EliminationPlan | null {
  const transposed = transpose(graph);
  const waiting = Int32Array.from({ length: poolCountOf(graph) }, (_, pool) => poolSizeOf(graph, pool));
  const added = new Uint8Array(graph.specimenCount);
  const open: number[] = [];
  const steps: Step[] = [];
  let cells = 0;

  const isUnopened = (pool: number): boolean => waiting[pool] === poolSizeOf(graph, pool);
  const toAdd = (pool: number): number[] => Array.from(membersOf(graph, pool)).filter((member) => !added[member]);
  const opensBy = (specimens: number[]): number => {
    const opened = new Set<number>();
    for (const specimen of specimens) {
      for (const pool of poolsOf(transposed, specimen)) if (isUnopened(pool)) opened.add(pool);
    }
    return opened.size;
  };
  const cheapest = (choices: number[], costOf: (choice: number) => number): number => {
    const costs = choices.map(costOf);
    return choices[costs.indexOf(costs.reduce((least, cost) => Math.min(least, cost)))];
  };
  const add = (specimen: number): void => {
    const pools = poolsOf(transposed, specimen);
    const before = 2 ** open.length;
    for (const pool of pools) if (isUnopened(pool)) open.push(pool);
    const poolBits = pools.reduce((bits, pool) => bits | (1 << open.indexOf(pool)), 0);
    steps.push({ kind: 'add', specimen, poolBits, cells: before, cellsAfter: 2 ** open.length });
    cells += open.length > MOST_OPEN_POOLS ? Infinity : 2 ** open.length;
    added[specimen] = 1;
    for (const pool of pools) {
      if (--waiting[pool] > 0) continue;
      const [place, size] = [open.indexOf(pool), 2 ** open.length];
      steps.push({ kind: 'close', pool, bit: 1 << place, cells: size, cellsAfter: size / 2 });
      cells += size / 2;
      open.splice(place, 1);
    }
  };

  do {
    const choices = open.length > 0 ? open : Array.from(waiting.keys());
    const pool = cheapest(choices, (choice) => opensBy(toAdd(choice)) + waiting[choice] / graph.specimenCount);
    if (opensBy(toAdd(pool)) > 2 * MOST_OPEN_POOLS && waiting[pool] > MOST_OPEN_POOLS ** 2) return null;
    while (waiting[pool] > 0) {
      add(cheapest(toAdd(pool), (specimen) => opensBy([specimen])));
      if (cells > mostCells) return null;
    }
  } while (open.length > 0);
  return { steps, cells };
}
