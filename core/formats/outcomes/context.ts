import type { Plate } from '../../design/bench.ts';
import type { Design } from '../../design/design.ts';
import type { AssayProfile } from '../../run/assay.ts';
import type { PlateSignals } from '../instruments/signal.ts';
import type { Origin } from '../table/source.ts';

/** The run that a file of outcomes belongs to. */
export interface OutcomeContext {
  design: Design;
  assay: AssayProfile;
  /** Empty where the run has no plate layout. */
  plates: readonly Plate[];
  /** The pathogen that a file without targets speaks of. */
  pathogen?: string;
}

export interface FilePlate extends PlateSignals {
  origin: Origin;
  /** A laboratory's table that names a pool in each row, and not an instrument's wells. */
  namesPools: boolean;
}
