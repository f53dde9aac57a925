/** Array testing: a pool for each row and column, and with a greater overlap for each slice of a cube. */
import type { Columns, DesignSize } from '../columns.ts';

/** Part `index` of a total cut as evenly as it can be, the larger parts first. */
function evenPart(total: number, parts: number, index: number): number {
  return Math.floor(total / parts) + (index < total % parts ? 1 : 0);
}

function cellsOfSquarest(poolCount: number, overlap: number): number {
  const [side, longer] = [Math.floor(poolCount / overlap), poolCount % overlap];
  return (side + 1) ** longer * side ** (overlap - longer);
}

/** As many separate grids as the pools allow, since those are what a bench lays out; 0 if not even one is possible. */
function gridCountOf({ specimenCount, poolCount, overlap }: DesignSize): number {
  if (overlap < 2) return 0;
  const side = poolCount / overlap;
  const bound = Math.min(side, side * (side / specimenCount) ** (1 / (overlap - 1)));
  let count = Math.floor(bound + 1e-9);
  while (count > 0 && cellsOfSquarest(Math.floor(poolCount / count), overlap) < Math.ceil(specimenCount / count)) {
    // Fewer grids with no more pools in each would only be fuller.
    count = Math.floor(poolCount / (Math.floor(poolCount / count) + 1));
  }
  return count;
}

/** A rectangle that the specimens fill exactly, such as a rack's 8 × 12, or else the squarest shape. */
function sidesOf({ specimenCount, poolCount, overlap }: DesignSize, maxPoolSize: number): number[] {
  const rows = (poolCount - Math.sqrt(poolCount ** 2 - 4 * specimenCount)) / 2;
  const columns = poolCount - rows;
  if (overlap === 2 && Number.isInteger(rows) && columns <= Math.min(2 * rows, maxPoolSize)) return [rows, columns];
  return Array.from({ length: overlap }, (_, axis) => evenPart(poolCount, overlap, overlap - 1 - axis));
}

function gridAt({ specimenCount, poolCount, overlap }: DesignSize, count: number, index: number): DesignSize {
  return {
    specimenCount: evenPart(specimenCount, count, index),
    poolCount: evenPart(poolCount, count, index),
    overlap,
  };
}

export function largestGridPool(size: DesignSize, maxPoolSize: number): number | null {
  const count = gridCountOf(size);
  if (count === 0) return null;
  const kinds = [0, size.specimenCount % count, size.poolCount % count].map((index) => gridAt(size, count, index));
  return Math.max(...kinds.map((grid) => Math.ceil(grid.specimenCount / sidesOf(grid, maxPoolSize)[0])));
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** A full grid is filled in reading order; one with cells to spare along its diagonals, to keep its lines even. */
function fillGrid(columns: Columns, sides: readonly number[], firstPool: number): void {
  const specimenCount = columns.length / sides.length;
  const isFull = sides.reduce((cells, side) => cells * side) === specimenCount;
  let cellsBefore = 1;
  sides.forEach((side, axis) => {
    const cells = cellsBefore * side;
    const diagonal = cellsBefore < specimenCount ? cells / greatestCommonDivisor(cellsBefore, side) : Infinity;
    for (let specimen = 0; specimen < specimenCount; specimen++) {
      const line = isFull
        ? Math.floor(specimen / (specimenCount / cells))
        : specimen + Math.floor((specimen % cells) / diagonal);
      columns[specimen * sides.length + axis] = firstPool + (line % side);
    }
    cellsBefore = cells;
    firstPool += side;
  });
}

export function gridColumns(size: DesignSize, maxPoolSize: number): Columns {
  const count = gridCountOf(size);
  const columns = new Int32Array(size.specimenCount * size.overlap);
  for (let index = 0, slot = 0, firstPool = 0; index < count; index++) {
    const grid = gridAt(size, count, index);
    const end = slot + grid.specimenCount * grid.overlap;
    fillGrid(columns.subarray(slot, end), sidesOf(grid, maxPoolSize), firstPool);
    slot = end;
    firstPool += grid.poolCount;
  }
  return columns;
}
