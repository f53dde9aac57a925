import { poolsOf, transpose, type Design, type NamedPool } from '../design/design.ts';
import { writeCsv, writeCsvCell } from './write-csv.ts';

const HEADING = ['specimen', 'pool'];

/** One row for each membership, specimen by specimen. */
export function writeDesign(design: Design): string {
  const transposed = transpose(design);
  const poolCells = design.poolIds.map(writeCsvCell);
  const rows = design.specimenIds.map((id, specimen) => {
    const specimenCell = writeCsvCell(id);
    return Array.from(poolsOf(transposed, specimen), (pool) => `${specimenCell},${poolCells[pool]}\n`).join('');
  });
  return writeCsv([HEADING]) + rows.join('');
}

/** A later round as a design file, pool by pool. No pools give only the heading. */
export function writePools(pools: readonly NamedPool[]): string {
  return writeCsv([HEADING, ...pools.flatMap(({ id, specimenIds }) => specimenIds.map((specimen) => [specimen, id]))]);
}
