import type { Plate } from '../../../core/design/bench.ts';
import type { Tone } from '../looks.ts';

/** How a filled well is drawn. */
export interface WellLook {
  /** For a tooltip and a screen reader. */
  description: string;
  /** A pool's name, where there is room. */
  caption?: string;
  /** Shown large, and alone on a dense plate. */
  sign?: string;
  tone?: Tone;
  /** Stands out from the rest. */
  lit?: boolean;
  /** From 0 to 1, for a heat map. */
  heat?: number;
  /** A control: it is shown, but cannot be chosen. */
  inert?: boolean;
}

/** The looks of a plate's wells, given those of its pools. */
export function plateLooks(plate: Plate, lookOf: (pool: number, well: string) => WellLook): Map<string, WellLook> {
  return new Map(
    plate.wells.map((well): [string, WellLook] => {
      if ('pool' in well) return [well.well, lookOf(well.pool, well.well)];
      const caption = well.control === 'positive' ? 'PC' : 'NC';
      return [well.well, { description: `${well.control} control`, caption, inert: true }];
    }),
  );
}

export function poolAt(plate: Plate, name: string): number | undefined {
  const well = plate.wells.find(({ well }) => well === name);
  return well && 'pool' in well ? well.pool : undefined;
}

export function poolsOn(plate: Plate): number[] {
  return [...new Set(plate.wells.flatMap((well) => ('pool' in well ? [well.pool] : [])))];
}
