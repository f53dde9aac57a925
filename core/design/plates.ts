import type { BenchSetup, Plate, PlateWell } from './bench.ts';
import { wellAt, wellName } from './wells.ts';

export type PlateSetup = Pick<BenchSetup, 'plateFormat' | 'controls' | 'replicates'>;

function fillPlate(pools: readonly number[], { plateFormat, controls, replicates }: PlateSetup): PlateWell[] {
  const nameAt = (index: number): string => wellName(wellAt(index, plateFormat));
  const wells: PlateWell[] = [];
  for (const pool of pools) {
    for (let replicate = 0; replicate < replicates; replicate++) wells.push({ well: nameAt(wells.length), pool });
  }
  const firstControl = plateFormat - controls.length;
  return wells.concat(controls.map((control, index) => ({ well: nameAt(firstControl + index), control })));
}

/** Pools fill each round's plates in reading order. A pool's replicates lie side by side, on one plate. */
export function layOutPlates(poolRounds: readonly number[], bench: PlateSetup): Plate[] {
  const poolsPerPlate = Math.floor((bench.plateFormat - bench.controls.length) / bench.replicates);
  if (!(poolsPerPlate >= 1 && poolsPerPlate <= bench.plateFormat))
    throw new RangeError('no pool fits beside the controls: the bench has not passed checkBench');
  const plates: Plate[] = [];
  for (const [round, pools] of Map.groupBy(poolRounds.keys(), (pool) => poolRounds[pool])) {
    for (let index = 0; index * poolsPerPlate < pools.length; index++) {
      const wells = fillPlate(pools.slice(index * poolsPerPlate, (index + 1) * poolsPerPlate), bench);
      plates.push({ name: `Round${round}_Plate${index + 1}`, round, format: bench.plateFormat, wells });
    }
  }
  return plates;
}
