import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Protocol } from '../../core/forecast/protocol.ts';
import { checkModel } from '../../core/inference/check-model.ts';
import { DEFAULT_CT_MODEL } from '../../core/inference/model.ts';
import { DEFAULT_ASSAY, type AssayProfile, type WellRules } from '../../core/run/assay.ts';
import { orRefuse, refuse } from './bad-input.ts';
import { modelOfFlags, parseNumber, type ModelFlags } from './flags.ts';

type Traces = WellRules['negativeControlTraces'];

export interface AssayFlags extends ModelFlags {
  useCt?: boolean;
  ctMean?: number;
  ctSpread?: number;
  ctNoise?: number;
  ctLimit?: number;
  ctCutoff?: number;
  target?: string[];
  internalControl?: string;
  internalControlCt?: number;
  positiveControlCt?: number;
  negativeControlTrace?: Traces;
  mergeReplicates?: boolean;
}

function parseCycles(text: string): number {
  if (parseNumber(text) <= 0) throw new InvalidArgumentError('It must be above 0.');
  return parseNumber(text);
}

function parseTrace(text: string, earlier: Traces = []): Traces {
  const [, target, minCt] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (target === undefined) throw new InvalidArgumentError('It must be a target and a Ct, such as RP=40.');
  return [...earlier, { target, minCt: parseNumber(minCt) }];
}

/** The flags for Ct values, and for how an instrument's wells become outcomes. */
export function addAssayFlags(command: Command): Command {
  const { mean, spread, noise, limit } = DEFAULT_CT_MODEL;
  const { ctCutoff, positiveControlMaxCt } = DEFAULT_ASSAY.wellRules;
  command
    .option('--use-ct', 'count Ct values as evidence')
    .option('--ct-mean <CT>', `of positive specimens tested alone (default: ${mean})`, parseNumber)
    .option('--ct-spread <CT>', `their standard deviation (default: ${spread})`, parseNumber)
    .option('--ct-noise <CT>', `the standard deviation of a reading (default: ${noise})`, parseNumber)
    .option('--ct-limit <CT>', `the detection limit (default: ${limit})`, parseNumber);
  const wellOptions = [
    new Option('--ct-cutoff <CT>', `a Ct below this is positive (default: ${ctCutoff})`).argParser(parseCycles),
    new Option('--target <NAME...>', 'the targets or dyes that stand for the pathogen; any one is positive'),
    new Option('--internal-control <NAME>', 'the target that must amplify for a negative well to be valid'),
    new Option('--internal-control-ct <CT>', 'it must amplify below this (default: the Ct cutoff)').argParser(
      parseCycles,
    ),
    new Option(
      '--positive-control-ct <CT>',
      `a positive control must amplify below this (default: ${positiveControlMaxCt})`,
    ).argParser(parseCycles),
    new Option(
      '--negative-control-trace <TARGET=CT...>',
      'a negative control may show this target from this Ct on',
    ).argParser(parseTrace),
    new Option('--merge-replicates', 'give each pool one outcome, positive if any of its replicates is'),
  ];
  for (const option of wellOptions) command.addOption(option.helpGroup('How wells become outcomes:'));
  return command;
}

function wellRulesOfFlags(flags: AssayFlags): WellRules {
  const usual = DEFAULT_ASSAY.wellRules;
  const { ctCutoff = usual.ctCutoff, internalControl, internalControlCt } = flags;
  if (internalControlCt !== undefined && internalControl === undefined) {
    refuse('MISSING_FLAG', '--internal-control-ct has no effect without --internal-control.');
  }
  return {
    ctCutoff,
    internalControl:
      internalControl === undefined ? null : { target: internalControl, maxCt: internalControlCt ?? ctCutoff },
    positiveControlMaxCt: flags.positiveControlCt ?? usual.positiveControlMaxCt,
    negativeControlTraces: flags.negativeControlTrace ?? [],
    replicates: flags.mergeReplicates ? 'any-positive' : 'separate',
  };
}

export function assayOfFlags(flags: AssayFlags, protocol: Protocol | undefined): AssayProfile {
  const model = modelOfFlags(flags, protocol);
  const useCt = flags.useCt ?? model.ct !== undefined;
  const given = { mean: flags.ctMean, spread: flags.ctSpread, noise: flags.ctNoise, limit: flags.ctLimit };
  const changes = Object.entries(given).filter(([, value]) => value !== undefined);
  if (changes.length > 0 && !useCt) refuse('MISSING_FLAG', `--ct-${changes[0][0]} has no effect without --use-ct.`);
  const ct = { ...(model.ct ?? DEFAULT_CT_MODEL), ...Object.fromEntries(changes) };
  orRefuse(checkModel({ ...model, ct }));

  const { pathogens } = DEFAULT_ASSAY;
  const { target: targets = [] } = flags;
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
    wellRules: wellRulesOfFlags(flags),
  };
}
