import { Option, type Command } from 'commander';
import { roundsFromNames } from '../../../core/decision/next-tests/round-names.ts';
import { DEFAULT_BENCH, usualWellCapacityUl, type BenchSetup } from '../../../core/design/bench.ts';
import type { Design } from '../../../core/design/design.ts';
import { tubePositions } from '../../../core/design/transfers.ts';
import type { PlateFormat } from '../../../core/design/wells.ts';
import { fileStem } from '../../../core/formats/file-names.ts';
import {
  OPENTRONS_MODELS,
  ROBOT_FORMATS,
  type RobotFormat,
  type RobotOptions,
} from '../../../core/formats/worklists/worklist.ts';
import { writeWorklist, type WorklistRequest } from '../../../core/formats/worklists/write-worklist.ts';
import type { Problem, Warning } from '../../../core/result.ts';
import { alignSpecimens } from '../../../core/run/specimen-edits.ts';
import { listNames } from '../../../core/wording.ts';
import { BadInput } from '../bad-input.ts';
import { globalFlagsOf, parseCount, parseNumber } from '../flags.ts';
import { printJson, printWarnings, readInputFile } from '../io.ts';
import { designOfFile, specimensOfFile } from '../read-files.ts';
import { addReadingFlags, type ReadingFlags } from '../reading-flags.ts';

interface Flags extends ReadingFlags {
  design: string;
  format: RobotFormat;
  volumeUl: number;
  specimens?: string;
  round?: number;
  plateFormat: string;
  rackFormat?: string;
  replicates: number;
  controls: boolean;
  specimenUl: number;
  reserveUl: number;
  wellCapacityUl?: number;
  pipetteMinUl: number;
  pipetteMaxUl: number;
  robot?: RobotOptions['opentronsModel'];
  headings?: string;
  liquidClass?: string;
}

const PLATE_FORMATS = ['24', '48', '96', '384'];
const FLAGS_OF_LIMITS: Partial<Record<string, string>> = {
  WELL_OVERFLOW: '--well-capacity-ul',
  SPECIMEN_TOO_SMALL: '--specimen-ul or --reserve-ul',
  BELOW_PIPETTE_MINIMUM: '--pipette-min-ul',
  ABOVE_PIPETTE_MAXIMUM: '--pipette-max-ul',
};

function benchOf(flags: Flags): BenchSetup {
  const { replicates, specimenUl, pipetteMinUl, pipetteMaxUl } = flags;
  const plateFormat = Number(flags.plateFormat) as PlateFormat;
  return {
    plateFormat,
    rackFormat: Number(flags.rackFormat ?? (flags.format === 'echo' ? 384 : DEFAULT_BENCH.rackFormat)) as PlateFormat,
    controls: flags.controls ? DEFAULT_BENCH.controls : [],
    replicates,
    transferUl: flags.volumeUl,
    specimenUl,
    retestReserveUl: flags.reserveUl,
    wellCapacityUl: flags.wellCapacityUl ?? usualWellCapacityUl(plateFormat),
    pipetteMinUl,
    pipetteMaxUl,
  };
}

/** What `poolwise next` printed is one round, though the pools that it retests are not in the file. */
function poolRoundsOf(design: Design): number[] {
  const rounds = roundsFromNames(design);
  const last = rounds.reduce((a, b) => Math.max(a, b));
  return design.poolIds.every((id) => id.toUpperCase().startsWith(`R${last}-`)) ? rounds.fill(last) : rounds;
}

/** A list may hold more specimens than the design does, as the rack does when only some are retested. */
function tubesOf(flags: Flags, design: Design, bench: BenchSetup): WorklistRequest['specimens'] {
  const { specimens: path } = flags;
  if (path === undefined) return design.specimenIds.map(() => ({}));
  const { specimens, warnings } = specimensOfFile(readInputFile(path), flags);
  printWarnings(warnings);
  const places = tubePositions(specimens, bench);
  const wanted = new Set(design.specimenIds);
  const placed = specimens.map((specimen, index) => ({ ...specimen, position: places[index] }));
  const aligned = alignSpecimens(
    placed.filter(({ id }) => wanted.has(id)),
    design,
  );
  if (aligned.ok) return aligned.value;
  throw new BadInput(aligned.problems.map((problem) => ({ ...problem, message: `${path}: ${problem.message}` })));
}

/** A later round, or a file that goes pool by pool, is unlikely to list the tubes as they stand. */
function tubeOrderWarnings({ specimenIds }: Design, poolRounds: readonly number[]): Warning[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const ascending = specimenIds.every((id, index) => index === 0 || compare(specimenIds[index - 1], id) <= 0);
  if (ascending && poolRounds.includes(1)) return [];
  const message = `The tubes are taken to stand along the rows in the design's order: ${listNames(specimenIds, 3)}. If they do not, give a rack scan or list with --specimens.`;
  return [{ code: 'TUBES_IN_FILE_ORDER', message }];
}

function namingFlags(problem: Problem): Problem {
  const flags = FLAGS_OF_LIMITS[problem.code];
  return flags ? { ...problem, message: `${problem.message} To change the limit, give ${flags}.` } : problem;
}

function printWorklist(flags: Flags, command: Command): void {
  const { json } = globalFlagsOf(command);
  const { format } = flags;
  const { design, warnings } = designOfFile(readInputFile(flags.design), flags);
  const bench = benchOf(flags);
  const poolRounds = poolRoundsOf(design);
  const rounds = flags.round === undefined ? [...new Set(poolRounds)].sort((a, b) => a - b) : [flags.round];
  if (rounds.length > 1) {
    const message = `The worklist covers all ${rounds.length} rounds of the design. Pick one with --round.`;
    warnings.push({ code: 'SEVERAL_ROUNDS', message });
  }
  if (flags.specimens === undefined) warnings.push(...tubeOrderWarnings(design, poolRounds));
  const robot = {
    hamiltonHeadings: flags.headings?.split(','),
    opentronsModel: flags.robot,
    tecanLiquidClass: flags.liquidClass,
  };
  const specimens = tubesOf(flags, design, bench);
  const title = `Worklist for ${fileStem(flags.design)}`;
  const written = writeWorklist(format, { title, design, specimens, poolRounds, bench, rounds, robot });
  if (!written.ok) throw new BadInput(written.problems.map(namingFlags));
  const file = written.value;
  warnings.push(...file.warnings);
  printWarnings(warnings);
  if (json) printJson({ format, rounds, worklist: new TextDecoder().decode(file.bytes), warnings });
  else process.stdout.write(file.bytes);
}

export function define(command: Command): void {
  const { plateFormat, replicates, specimenUl, retestReserveUl, wellCapacityUl, pipetteMinUl, pipetteMaxUl } =
    DEFAULT_BENCH;
  const capacities = `${wellCapacityUl}, or ${usualWellCapacityUl(384)} with 384 wells`;
  command
    .requiredOption('--design <FILE>', 'which specimens each pool holds')
    .addOption(new Option('--format <ROBOT>', 'the robot').choices(ROBOT_FORMATS).makeOptionMandatory())
    .requiredOption('--volume-ul <V>', 'of one specimen into one well', parseNumber)
    .option('--specimens <FILE>', "a rack scan or list that says where the tubes stand (default: the design's order)")
    .option('--round <R>', 'only this round of a design that has several', parseCount)
    .addOption(
      new Option('--plate-format <WELLS>', "of the pools' plates").choices(PLATE_FORMATS).default(`${plateFormat}`),
    )
    .addOption(
      new Option('--rack-format <WELLS>', 'of the racks (default: 96, or 384 for an Echo)').choices(PLATE_FORMATS),
    )
    .option('--replicates <N>', 'the wells for each pool', parseCount, replicates)
    .option('--no-controls', "give the controls' two wells to pools")
    .option('--specimen-ul <V>', 'in each tube', parseNumber, specimenUl)
    .option('--reserve-ul <V>', 'to keep in each tube for a retest', parseNumber, retestReserveUl)
    .option('--well-capacity-ul <V>', `of a pool's well (default: ${capacities})`, parseNumber)
    .option('--pipette-min-ul <V>', "the pipette's smallest volume", parseNumber, pipetteMinUl)
    .option('--pipette-max-ul <V>', "the pipette's largest volume", parseNumber, pipetteMaxUl)
    .addOption(new Option('--robot <MODEL>', 'Opentrons: the model (default: OT-2)').choices(OPENTRONS_MODELS))
    .option('--headings <NAMES>', "Hamilton: the columns' headings, separated by commas")
    .option('--liquid-class <NAME>', 'Tecan: the liquid class')
    .action(printWorklist);
  addReadingFlags(command, 'design', 'specimens');
}
