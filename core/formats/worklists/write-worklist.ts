import { poolSizeOf } from '../../design/design.ts';
import { layOutPlates } from '../../design/plates.ts';
import { planTransfers, type RoundToPipette } from '../../design/transfers.ts';
import { fail, ok, type Result } from '../../result.ts';
import { formatCount } from '../../wording.ts';
import { safeFileName } from '../file-names.ts';
import type { OutputFile } from '../files.ts';
import { writeEcho } from './echo.ts';
import { writeHamilton } from './hamilton.ts';
import { writeOpentrons } from './opentrons.ts';
import { withSafeRackNames } from './rack-names.ts';
import { writeTecan } from './tecan.ts';
import { encodeLines } from './text.ts';
import type { RobotFormat, RobotOptions, WriteWorklist } from './worklist.ts';

export interface WorklistRequest extends Omit<RoundToPipette, 'round'> {
  /** Heads the worklist, and names its file. */
  title: string;
  rounds: readonly number[];
  robot?: RobotOptions;
}

/** Months of one robot's work. */
const MAX_WORKLIST_TRANSFERS = 1_000_000;

const FORMATS: Record<RobotFormat, { write: WriteWorklist; extension: string; mediaType: string; lineEnd: string }> = {
  tecan: { write: writeTecan, extension: 'gwl', mediaType: 'text/plain', lineEnd: '\r\n' },
  echo: { write: writeEcho, extension: 'csv', mediaType: 'text/csv', lineEnd: '\r\n' },
  hamilton: { write: writeHamilton, extension: 'csv', mediaType: 'text/csv', lineEnd: '\r\n' },
  opentrons: { write: writeOpentrons, extension: 'py', mediaType: 'text/x-python', lineEnd: '\n' },
};

function countTransfers({ design, poolRounds, rounds, bench }: WorklistRequest): number {
  const sizes = poolRounds.map((round, pool) => (rounds.includes(round) ? poolSizeOf(design, pool) : 0));
  return sizes.reduce((sum, size) => sum + size, 0) * bench.replicates;
}

/** Refused if a volume does not fit the specimen, the well or the pipette. */
export function writeWorklist(format: RobotFormat, request: WorklistRequest): Result<OutputFile> {
  const { title, design, specimens, poolRounds, rounds, robot } = request;
  const count = countTransfers(request);
  if (count > MAX_WORKLIST_TRANSFERS) {
    const message = `A worklist holds at most ${formatCount(MAX_WORKLIST_TRANSFERS)} transfers, and this one would have ${formatCount(count)}. Split the batch.`;
    return fail('WORKLIST_TOO_LARGE', message, { details: { limit: MAX_WORKLIST_TRANSFERS, count } });
  }
  // An Echo has no pipette: its writer checks the droplets instead.
  const bench = format === 'echo' ? { ...request.bench, pipetteMinUl: 0 } : request.bench;
  const planned = [];
  for (const round of rounds) {
    const transfers = planTransfers({ ...request, bench, round });
    if (!transfers.ok) return transfers;
    planned.push(transfers.value);
  }
  const plates = layOutPlates(poolRounds, bench).filter(({ round }) => rounds.includes(round));
  const { transfers, warnings } = withSafeRackNames(planned.flat(), plates);
  const { write, extension, mediaType, lineEnd } = FORMATS[format];
  const { rackFormat, transferUl: volumeUl } = bench;
  const written = write({ ...robot, title, design, specimens, rackFormat, plates, transfers, volumeUl });
  if (!written.ok) return written;
  const bytes = encodeLines(written.value.lines, lineEnd);
  if (!bytes.ok) return bytes;
  const name = `${safeFileName(title)} ${format}.${extension}`;
  return ok({ name, mediaType, bytes: bytes.value, warnings: [...warnings, ...written.value.warnings] });
}
