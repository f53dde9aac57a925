import { Option, type Command } from 'commander';
import { basename } from 'node:path';
import { roundsFromNames } from '../../core/decision/next-tests/round-names.ts';
import { DEFAULT_BENCH, type BenchSetup } from '../../core/design/bench.ts';
import { checkBench } from '../../core/design/check-bench.ts';
import type { Design, Specimen } from '../../core/design/design.ts';
import { layOutPlates } from '../../core/design/plates.ts';
import { PLATE_SHAPES, type PlateFormat } from '../../core/design/wells.ts';
import type { FileKind, InputFile } from '../../core/formats/files.ts';
import { locateProblems } from '../../core/formats/locate.ts';
import { locateOutcomeProblem, readOutcomeFiles } from '../../core/formats/outcomes.ts';
import { readProtocol } from '../../core/formats/protocol-file.ts';
import { METHODS, type Method } from '../../core/inference/model.ts';
import type { Problem, Warning } from '../../core/result.ts';
import { newRunContent, type RunContent } from '../../core/run/run.ts';
import { alignSpecimens } from '../../core/run/specimen-edits.ts';
import { addAssayFlags, assayOfFlags, type AssayFlags } from './assay-flags.ts';
import { BadInput, orRefuse, refuse } from './bad-input.ts';
import {
  addConfirmationFlag,
  addModelFlags,
  addRuleFlags,
  confirmationOfFlags,
  parseCount,
  ruleOfFlags,
  type ConfirmationFlags,
  type RuleFlags,
} from './flags.ts';
import { readInputFile } from './io.ts';
import { designOfFile, specimensOfFile } from './read-files.ts';
import { addReadingFlags, orAsk, readOptionsOf, type ReadingFlags } from './reading-flags.ts';

export interface RunFlags extends AssayFlags, ReadingFlags, RuleFlags, ConfirmationFlags {
  design: string;
  results: string[];
  specimens?: string;
  plan?: string;
  method: Method;
  learn?: boolean;
  plateFormat?: string;
  plate?: string[];
  replicates?: number;
  controls: boolean;
}

export interface RunFromFiles {
  /** Has a design, and one pathogen. */
  content: RunContent & { design: Design };
  files: (InputFile & { kind: FileKind })[];
  /** Of the readers. */
  warnings: Warning[];
  /** The decoder knows pools, but not the file and row that gave their outcomes. */
  located(failure: { problems: Problem[] }): BadInput;
}

/** The flags that give a run as files. */
export function addRunFlags(command: Command): Command {
  command
    .requiredOption('--design <FILE>', 'which specimens each pool holds')
    .requiredOption('--results <FILE...>', "the pools' outcomes, or instrument exports")
    .option('--specimens <FILE>', 'the specimen list, with priors and other columns')
    .option('--plan <FILE>', 'a saved protocol, in place of the model, rule and confirmation');
  addConfirmationFlag(addRuleFlags(addModelFlags(command)))
    .addOption(new Option('--method <METHOD>', 'how posteriors are worked out').choices(METHODS).default('auto'))
    .option('--learn', 'take the model as a weak guess, and learn it from this run');
  addAssayFlags(command);
  const layoutOptions = [
    new Option('--plate-format <WELLS>', "map wells to pools by Poolwise's layout").choices(Object.keys(PLATE_SHAPES)),
    new Option('--replicates <N>', 'the wells for each pool in that layout (default: 1)').argParser(parseCount),
    new Option('--no-controls', 'that layout has no wells for controls'),
    new Option('--plate <NAME...>', 'the plate of each results file, such as Round1_Plate2'),
  ];
  for (const option of layoutOptions) command.addOption(option.helpGroup('The plate layout, as for worklist:'));
  return addReadingFlags(command, 'design', 'results', 'specimens');
}

function benchOfFlags({ plateFormat, replicates, controls, plate, results }: RunFlags): BenchSetup {
  if (plateFormat === undefined && (replicates !== undefined || plate || !controls)) {
    refuse('MISSING_FLAG', '--replicates, --no-controls and --plate have no effect without --plate-format.');
  }
  if (plate && plate.length !== results.length) refuse('BAD_FLAG', '--plate needs one name for each results file.');
  const bench = {
    ...DEFAULT_BENCH,
    plateFormat: Number(plateFormat ?? DEFAULT_BENCH.plateFormat) as PlateFormat,
    replicates: replicates ?? DEFAULT_BENCH.replicates,
    controls: controls ? DEFAULT_BENCH.controls : [],
  };
  return orRefuse(checkBench(bench));
}

/** Reads a run's files and flags into what the app would hold, so that both decode it by the same code. */
export function readRun(flags: RunFlags, seed: number): RunFromFiles {
  const protocol = flags.plan === undefined ? undefined : orRefuse(readProtocol(readInputFile(flags.plan)));
  const assay = assayOfFlags(flags, protocol);
  const blank = newRunContent('', assay);
  const settings = {
    ...blank.settings,
    rule: ruleOfFlags(flags, protocol),
    confirmation: confirmationOfFlags(flags, protocol),
    method: flags.method,
    learn: flags.learn ?? false,
    seed,
    protocol: protocol ?? null,
    bench: benchOfFlags(flags),
  };

  const files: RunFromFiles['files'] = [];
  const open = (kind: FileKind, path: string): InputFile => {
    const file = readInputFile(path);
    files.push({ ...file, name: basename(path), kind });
    return file;
  };
  // A list past the limit is refused before any time goes into the design.
  const list = flags.specimens === undefined ? null : specimensOfFile(open('specimens', flags.specimens), flags);
  const { design, rows, warnings } = designOfFile(open('design', flags.design), flags);
  const listed = list && alignSpecimens(list.specimens, design);
  if (list && listed && !listed.ok) {
    const inList = { name: flags.specimens ?? '', ids: list.specimens.map(({ id }) => id), rows: list.rows };
    throw new BadInput(locateProblems(listed.problems, inList, { name: flags.design, ids: design.specimenIds, rows }));
  }
  const specimens = listed?.ok
    ? listed.value
    : design.specimenIds.map((id): Specimen => ({ id, prior: null, fields: {} }));

  const poolRounds = roundsFromNames(design);
  const plates = flags.plateFormat ? layOutPlates(poolRounds, settings.bench) : [];
  const results = flags.results.map((path, index) => ({
    file: open('results', path),
    options: { ...readOptionsOf(flags, 'results'), plate: flags.plate?.[index] },
  }));
  const outcomes = orAsk(readOutcomeFiles(results, { design, assay, plates }), 'results');
  return {
    content: { ...blank, settings, specimens, design, poolRounds, readings: outcomes.readings },
    files,
    warnings: [...warnings, ...(list?.warnings ?? []), ...outcomes.warnings],
    located: ({ problems }) =>
      new BadInput(problems.map((problem) => locateOutcomeProblem(problem, results, { design, assay, plates }))),
  };
}
