import type { Plate } from '../../core/design/bench.ts';
import type { RunContent } from '../../core/run/run.ts';

export interface PoolPlace {
  plate: string;
  well: string;
}

export function placesOfPools(plates: Plate[]): Map<number, PoolPlace[]> {
  const places = plates.flatMap(({ name, wells }) =>
    wells.flatMap((well) => ('pool' in well ? [{ pool: well.pool, plate: name, well: well.well }] : [])),
  );
  return Map.groupBy(places, ({ pool }) => pool);
}

export function numbersOfSpecimens(specimens: RunContent['specimens']): Map<string, number> {
  return new Map(specimens.map(({ id }, specimen) => [id, specimen]));
}
