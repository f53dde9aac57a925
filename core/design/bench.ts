import type { PlateFormat } from './wells.ts';

export type ControlKind = 'positive' | 'negative';

/** The labware and volumes of a run. */
export interface BenchSetup {
  plateFormat: PlateFormat;
  /** The racks that hold the specimens' tubes, where no rack scan has placed them. */
  rackFormat: PlateFormat;
  /** Every plate gets these controls, in its last wells. */
  controls: ControlKind[];
  /** Wells for each pool. */
  replicates: number;
  /** Of one specimen into one well. */
  transferUl: number;
  specimenUl: number;
  /** What must stay in the tube for a test alone. */
  retestReserveUl: number;
  wellCapacityUl: number;
  pipetteMinUl: number;
  pipetteMaxUl: number;
}

/** A deep well of a 96-well plate, and an ordinary well of a 384-well one. */
export function usualWellCapacityUl(format: PlateFormat): number {
  return format === 384 ? 100 : 2000;
}

export const DEFAULT_BENCH: BenchSetup = {
  plateFormat: 96,
  rackFormat: 96,
  controls: ['positive', 'negative'],
  replicates: 1,
  transferUl: 20,
  specimenUl: 1000,
  retestReserveUl: 300,
  wellCapacityUl: usualWellCapacityUl(96),
  pipetteMinUl: 1,
  pipetteMaxUl: 1000,
};

export type PlateWell = { well: string } & ({ pool: number } | { control: ControlKind });

/** Each round has plates of its own. Wells that hold nothing are left out. */
export interface Plate {
  /** Unique in the run, and safe as a robot's labware name. */
  name: string;
  round: number;
  format: PlateFormat;
  wells: PlateWell[];
}

export interface Transfer {
  specimen: number;
  pool: number;
  source: { rack: string; well: string; format: PlateFormat };
  destination: { plate: string; well: string; format: PlateFormat };
  volumeUl: number;
}
