import { Option, type Command } from 'commander';
import { basename } from 'node:path';
import { roundsFromNames } from '../../core/decision/next-tests/round-names.ts';
import { DEFAULT_BENCH } from '../../core/design/bench.ts';
import type { Design, Specimen } from '../../core/design/design.ts';
import { layOutPlates } from '../../core/design/plates.ts';
import type { Protocol } from '../../core/forecast/protocol.ts';
import { readDesign } from '../../core/formats/design-file.ts';
import type { FileKind, InputFile, ReadOptions } from '../../core/formats/files.ts';
import { readOutcomes } from '../../core/formats/outcomes.ts';
import { readProtocol } from '../../core/formats/protocol-file.ts';
import { readSpecimens } from '../../core/formats/specimens.ts';
import { checkModel } from '../../core/inference/check-model.ts';
import { DEFAULT_CT_MODEL, METHODS, type Method } from '../../core/inference/model.ts';
import type { Warning } from '../../core/result.ts';
import { DEFAULT_ASSAY, type AssayProfile } from '../../core/run/assay.ts';
import { newRunContent, type RunContent } from '../../core/run/run.ts';
import { alignSpecimens } from '../../core/run/specimen-edits.ts';
import { BadInput, orRefuse, refuse } from './bad-input.ts';
import {
  addConfirmationFlag,
  addModelFlags,
  addRuleFlags,
  confirmationOfFlags,
  modelOfFlags,
  parseNumber,
  ruleOfFlags,
  type ConfirmationFlags,
  type ModelFlags,
  type RuleFlags,
} from './flags.ts';
import { readInputFile } from './io.ts';

export interface RunFlags extends ModelFlags, RuleFlags, ConfirmationFlags {
  design: string;
  results: string;
  specimens?: string;
  plan?: string;
  method: Method;
  learn?: boolean;
  useCt?: boolean;
  ctMean?: number;
  ctSpread?: number;
  ctNoise?: number;
  ctLimit?: number;
  ctCutoff?: number;
  target?: string[];
  internalControl?: string;
  plateFormat?: '96' | '384';
  rowsAre?: ReadOptions['rowsAre'];
  sheet?: string;
  encoding?: string;
}

export interface RunFromFiles {
  /** Has a design, and one pathogen. */
  content: RunContent & { design: Design };
  files: (InputFile & { kind: FileKind })[];
  /** Of the readers. */
  warnings: Warning[];
}

/** The flags that give a run as files. */
export function addRunFlags(command: Command): Command {
  command
    .requiredOption('--design <FILE>', 'which specimens each pool holds')
    .requiredOption('--results <FILE>', "the pools' outcomes, or an instrument export")
    .option('--specimens <FILE>', 'the specimen list, with priors and other columns')
    .option('--plan <FILE>', 'a saved protocol, in place of the model, rule and confirmation');
  const { mean, spread, noise, limit } = DEFAULT_CT_MODEL;
  const { ctCutoff } = DEFAULT_ASSAY.wellRules;
  return addConfirmationFlag(addRuleFlags(addModelFlags(command)))
    .addOption(new Option('--method <METHOD>', 'how posteriors are worked out').choices(METHODS).default('auto'))
    .option('--learn', 'take the model as a weak guess, and learn it from this run')
    .option('--use-ct', 'count Ct values as evidence')
    .option('--ct-mean <CT>', `of positive specimens tested alone (default: ${mean})`, parseNumber)
    .option('--ct-spread <CT>', `their standard deviation (default: ${spread})`, parseNumber)
    .option('--ct-noise <CT>', `the standard deviation of a reading (default: ${noise})`, parseNumber)
    .option('--ct-limit <CT>', `the detection limit (default: ${limit})`, parseNumber)
    .option(
      '--ct-cutoff <CT>',
      `where a file gives Ct alone, one below this is positive (default: ${ctCutoff})`,
      parseNumber,
    )
    .option('--target <NAME...>', "the instrument's targets or dyes that stand for the pathogen")
    .option('--internal-control <NAME>', 'the target that must amplify for a negative well to be valid')
    .addOption(
      new Option('--plate-format <WELLS>', "map wells to pools by Poolwise's plate layout").choices(['96', '384']),
    )
    .addOption(new Option('--rows-are <WHAT>', "what a matrix design's rows stand for").choices(['pools', 'specimens']))
    .option('--sheet <NAME>', "the results workbook's sheet")
    .option('--encoding <NAME>', 'of the text files, such as windows-1252');
}

function assayOfFlags(flags: RunFlags, protocol: Protocol | undefined): AssayProfile {
  const model = modelOfFlags(flags, protocol);
  const useCt = flags.useCt ?? model.ct !== undefined;
  const given = { mean: flags.ctMean, spread: flags.ctSpread, noise: flags.ctNoise, limit: flags.ctLimit };
  const changes = Object.entries(given).filter(([, value]) => value !== undefined);
  if (changes.length > 0 && !useCt) refuse('MISSING_FLAG', `--ct-${changes[0][0]} has no effect without --use-ct.`);
  const ct = { ...(model.ct ?? DEFAULT_CT_MODEL), ...Object.fromEntries(changes) };
  orRefuse(checkModel({ ...model, ct }));

  const { pathogens, wellRules } = DEFAULT_ASSAY;
  const { ctCutoff = wellRules.ctCutoff, internalControl, target: targets = [] } = flags;
  if (ctCutoff <= 0) refuse('BAD_FLAG', '--ct-cutoff must be above 0.');
  return {
    ...DEFAULT_ASSAY,
    name: 'Pooled test',
    pathogens: [
      { ...pathogens[0], name: targets.join(', ') || pathogens[0].name, prevalence: model.prevalence, targets },
    ],
    sensitivity: model.sensitivity,
    specificity: model.specificity,
    sensitivityByPoolSize: model.sensitivityByPoolSize ?? [],
    useCt,
    ct,
    wellRules: {
      ...wellRules,
      ctCutoff,
      internalControl: internalControl === undefined ? null : { target: internalControl, maxCt: ctCutoff },
    },
  };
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
    bench: { ...DEFAULT_BENCH, plateFormat: flags.plateFormat === '384' ? (384 as const) : (96 as const) },
  };

  const files: RunFromFiles['files'] = [];
  const open = (kind: FileKind, path: string): InputFile => {
    const file = readInputFile(path);
    files.push({ ...file, name: basename(path), kind });
    return file;
  };
  const { encoding, rowsAre, sheet } = flags;
  const { design, warnings } = orRefuse(readDesign(open('design', flags.design), { encoding, rowsAre }));

  let specimens = design.specimenIds.map((id): Specimen => ({ id, prior: null, fields: {} }));
  if (flags.specimens !== undefined) {
    const list = orRefuse(readSpecimens(open('specimens', flags.specimens), { encoding }));
    const aligned = alignSpecimens(list.specimens, design);
    if (!aligned.ok)
      throw new BadInput(aligned.problems.map((p) => ({ ...p, message: `${flags.specimens}: ${p.message}` })));
    specimens = aligned.value;
    warnings.push(...list.warnings);
  }

  const poolRounds = roundsFromNames(design);
  const plates = flags.plateFormat ? layOutPlates(poolRounds, settings.bench) : [];
  const outcomes = orRefuse(
    readOutcomes(open('results', flags.results), { design, assay, plates }, { encoding, sheet }),
  );
  return {
    content: { ...blank, settings, specimens, design, poolRounds, readings: outcomes.readings },
    files,
    warnings: [...warnings, ...outcomes.warnings],
  };
}
