import type { OutputFile } from '../../../core/formats/files.ts';

export type BenchDocument =
  | 'design'
  | 'plate-map'
  | 'pipetting-sheet'
  | 'labels'
  | 'tecan'
  | 'echo'
  | 'hamilton'
  | 'opentrons'
  | 'quantstudio'
  | 'cfx';

export interface BenchApi {
  /** A printable, worklist or plate set-up for one round. Set-up files are for one `plate`, by default the first. */
  exportBenchDocument(input: { runId: string; document: BenchDocument; round: number; plate?: string }): OutputFile;
}
