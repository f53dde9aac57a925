import type { OutputFile } from '../../../core/formats/files.ts';
import type { BenchDocument } from '../../../core/formats/worklists/documents.ts';
import type { RobotOptions } from '../../../core/formats/worklists/worklist.ts';

export type { BenchDocument };

export interface BenchApi {
  /**
   * A printable, worklist or plate set-up for one round. Set-up files are for one `plate`, by default the first.
   * A design file holds the earlier rounds too, so that it can be decoded.
   */
  exportBenchDocument(input: {
    runId: string;
    document: BenchDocument;
    round: number;
    plate?: string;
    robot?: RobotOptions;
  }): OutputFile;
}
