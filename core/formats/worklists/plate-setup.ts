/** Files that tell a qPCR instrument's software what each well holds, so that its export names the pools. */
import type { Plate, PlateWell } from '../../design/bench.ts';
import { numberAlongRows, positionOf, rowLetter } from '../../design/wells.ts';
import { fail, ok, type Result, type Warning } from '../../result.ts';
import { safeFileName } from '../file-names.ts';
import type { OutputFile } from '../files.ts';
import { delimitedLine, encodeLines } from './text.ts';

export const SETUP_FORMATS = ['quantstudio', 'cfx'] as const;
export type SetupFormat = (typeof SETUP_FORMATS)[number];

export interface PlateSetupRequest {
  runName: string;
  plate: Plate;
  poolIds: readonly string[];
  /** The assay's targets or dyes, with its internal control. */
  targets: readonly string[];
}

const CONTROL_NAMES = { positive: 'Positive control', negative: 'Negative control' };
const DYE = /(?<![A-Z\d])(FAM|VIC|HEX|JOE|TET|NED|ROX|TAMRA|ABY|JUN|CY3|CY5|SYBR)(?![A-Z\d.])/;

function sampleName(filled: PlateWell, poolIds: readonly string[]): string {
  return 'pool' in filled ? poolIds[filled.pool] : CONTROL_NAMES[filled.control];
}

/** A dye is never guessed: a target that is read in the wrong channel would be negative in every well. */
function dyeOf(target: string): string {
  return DYE.exec(target.toUpperCase())?.[1] ?? '';
}

function quantStudioLines({ plate, poolIds, targets }: PlateSetupRequest): string[] {
  const rows = plate.wells.flatMap((filled) => {
    const well = [numberAlongRows(positionOf(filled.well), plate.format), filled.well, sampleName(filled, poolIds)];
    const task = 'control' in filled && filled.control === 'negative' ? 'NTC' : 'UNKNOWN';
    const tasks = targets.length > 0 ? targets.map((target) => [target, task, dyeOf(target)]) : [['', '', '']];
    return tasks.map((cells) => delimitedLine([...well, ...cells, '', ''], '\t'));
  });
  return [
    `* Block Type = ${plate.format}-Well Block`,
    `* Experiment Name = ${plate.name}`,
    '',
    '[Sample Setup]',
    'Well\tWell Position\tSample Name\tTarget Name\tTask\tReporter\tQuencher\tComments',
    ...rows,
  ];
}

/** The importer takes one fluorophore at a time, so only a sole target can be named. */
function cfxLines({ plate, poolIds, targets }: PlateSetupRequest): string[] {
  const rows = plate.wells.map((filled) => {
    const { row, column } = positionOf(filled.well);
    return delimitedLine([
      rowLetter(row),
      column + 1,
      targets.length === 1 ? targets[0] : '',
      sampleName(filled, poolIds),
    ]);
  });
  return ['Row,Column,*Target Name,*Sample Name', ...rows];
}

function warningsFor(format: SetupFormat, targets: readonly string[]): Warning[] {
  const complete = format === 'cfx' ? targets.length === 1 : targets.length > 0 && targets.every(dyeOf);
  const message = "The file names each well's pool. Assign the targets and their dyes in the instrument's software.";
  return complete ? [] : [{ code: 'ASSIGN_TARGETS', message }];
}

export function writePlateSetup(format: SetupFormat, request: PlateSetupRequest): Result<OutputFile> {
  const { runName, plate, targets } = request;
  if (plate.format !== 96 && plate.format !== 384) {
    const message = `A set-up file is for a plate of 96 or 384 wells, and this run's pools stand in racks of ${plate.format}.`;
    return fail('NOT_A_PCR_PLATE', message);
  }
  const isCfx = format === 'cfx';
  const bytes = encodeLines(isCfx ? cfxLines(request) : quantStudioLines(request), '\r\n');
  if (!bytes.ok) return bytes;
  return ok({
    name: `${safeFileName(runName)} ${plate.name} ${format}.${isCfx ? 'csv' : 'txt'}`,
    mediaType: isCfx ? 'text/csv' : 'text/plain',
    bytes: bytes.value,
    warnings: warningsFor(format, targets),
  });
}
