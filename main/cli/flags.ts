import { InvalidArgumentError, Option, type Command } from 'commander';
import { checkRule, type Confirmation, type Rule } from '../../core/decision/rule.ts';
import type { Protocol } from '../../core/forecast/protocol.ts';
import type { Model } from '../../core/inference/model.ts';
import { orRefuse, refuse } from './bad-input.ts';

export interface GlobalFlags {
  json: boolean;
  seed: number;
  data: string | undefined;
}

export interface ModelFlags {
  prevalence?: number;
  sensitivity?: number;
  specificity?: number;
}

export interface RuleFlags {
  rule?: 'youden' | 'mpm';
  lambdaFn?: number;
  lambdaFp?: number;
  costFn?: number;
  costFp?: number;
}

export interface ConfirmationFlags {
  confirmation?: Confirmation;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function parseNumber(text: string): number {
  if (!DECIMAL.test(text.trim()) || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function parseCount(text: string): number {
  const count = parseNumber(text);
  if (!Number.isSafeInteger(count) || count < 0)
    throw new InvalidArgumentError('It must be a whole number, not below 0.');
  return count;
}

/** "0.02" or "2%". */
export function parseProbability(text: string): number {
  const percent = /^(.*)%\s*$/.exec(text);
  // Rounding makes 95.1% the very number that 0.951 is.
  const probability = percent ? Number((parseNumber(percent[1]) / 100).toPrecision(15)) : parseNumber(text);
  if (probability < 0 || probability > 1)
    throw new InvalidArgumentError('It must lie from 0 to 1, or from 0% to 100%.');
  return probability;
}

export function globalFlagsOf(command: Command): GlobalFlags {
  const {
    json = false,
    seed = '1',
    data,
  } = command.optsWithGlobals<{ json?: boolean; seed?: string; data?: string }>();
  if (!/^-?\d{1,15}$/.test(seed)) refuse('BAD_FLAG', `--seed must be a whole number, not "${seed}".`);
  return { json, seed: Number(seed), data };
}

export function addModelFlags(command: Command): Command {
  return command
    .option('--prevalence <P>', 'the share of specimens that are positive, as 0.02 or 2%', parseProbability)
    .option('--sensitivity <S>', 'of one test on one pool', parseProbability)
    .option('--specificity <S>', 'of one test on one pool', parseProbability);
}

export function addRuleFlags(command: Command): Command {
  return command
    .addOption(new Option('--rule <RULE>', 'a named rule (default: youden)').choices(['youden', 'mpm']))
    .option('--lambda-fn <A>', 'the risk weight of the false-negative rate', parseNumber)
    .option('--lambda-fp <B>', 'the risk weight of the false-positive rate', parseNumber)
    .option('--cost-fn <A>', 'the cost of one false negative', parseNumber)
    .option('--cost-fp <B>', 'the cost of one false positive', parseNumber);
}

export function addConfirmationFlag(command: Command): Command {
  const description = 'whether a positive call must be tested alone (default: required)';
  return command.addOption(new Option('--confirmation <WHEN>', description).choices(['required', 'none']));
}

/** A flag that is given wins over the protocol. */
export function modelOfFlags(flags: ModelFlags, protocol?: Protocol): Model {
  const required = (name: keyof ModelFlags): number =>
    flags[name] ?? protocol?.model[name] ?? refuse('MISSING_FLAG', `--${name} is needed.`);
  return {
    ...protocol?.model,
    prevalence: required('prevalence'),
    sensitivity: required('sensitivity'),
    specificity: required('specificity'),
  };
}

export function ruleOfFlags(flags: RuleFlags, protocol?: Protocol): Rule {
  const given: Rule[] = flags.rule ? [{ kind: flags.rule }] : [];
  const pairs = [
    { kind: 'weights', flag: 'lambda', falseNegative: flags.lambdaFn, falsePositive: flags.lambdaFp },
    { kind: 'costs', flag: 'cost', falseNegative: flags.costFn, falsePositive: flags.costFp },
  ] as const;
  for (const { kind, flag, falseNegative, falsePositive } of pairs) {
    if (falseNegative !== undefined && falsePositive !== undefined) given.push({ kind, falseNegative, falsePositive });
    else if (falseNegative !== falsePositive) refuse('MISSING_FLAG', `--${flag}-fn and --${flag}-fp go together.`);
  }
  if (given.length > 1) refuse('CONFLICTING_FLAGS', 'Give one rule: --rule, the --lambda pair or the --cost pair.');
  return orRefuse(checkRule(given[0] ?? protocol?.rule ?? { kind: 'youden' }));
}

export function confirmationOfFlags(flags: ConfirmationFlags, protocol?: Protocol): Confirmation {
  return flags.confirmation ?? protocol?.confirmation ?? 'required';
}
