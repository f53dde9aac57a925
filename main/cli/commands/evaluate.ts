import type { Command } from 'commander';
import type { SimulatedCharacteristics } from '../../../core/forecast/characteristics.ts';
import { simulateProtocol } from '../../../core/forecast/planning/simulate-protocol.ts';
import type { Protocol } from '../../../core/forecast/protocol.ts';
import { evaluateScheme, formatScheme, parseScheme, roundsOfScheme } from '../../../core/forecast/schemes.ts';
import { simulateDesign, trueModelOf, type SimulationInput } from '../../../core/forecast/simulate.ts';
import { checkModel } from '../../../core/inference/check-model.ts';
import type { Estimate } from '../../../core/inference/model.ts';
import type { Warning } from '../../../core/result.ts';
import { counted } from '../../../core/wording.ts';
import { orRefuse, refuse } from '../bad-input.ts';
import {
  addConfirmationFlag,
  addModelFlags,
  addRuleFlags,
  confirmationOfFlags,
  globalFlagsOf,
  modelOfFlags,
  parseCount,
  parseProbability,
  ruleOfFlags,
  type ConfirmationFlags,
  type ModelFlags,
  type RuleFlags,
} from '../flags.ts';
import { printJson, printTable, printWarnings, readInputFile, timed } from '../io.ts';
import { addReadingFlags, type ReadingFlags } from '../reading-flags.ts';

interface Flags extends ReadingFlags, ModelFlags, RuleFlags, ConfirmationFlags {
  design?: string;
  plan?: string;
  scheme?: string;
  runs?: number;
  truePrevalence?: number;
  trueSensitivity?: number;
  trueSpecificity?: number;
}

const LABELS = {
  testsPerSpecimen: 'Tests per specimen',
  sensitivity: 'Sensitivity',
  specificity: 'Specificity',
  ppv: 'Positive predictive value',
  npv: 'Negative predictive value',
  auc: 'AUC',
};
type Figure = keyof typeof LABELS;
const FIGURES = Object.keys(LABELS) as Figure[];

/** A figure is null where no simulated run had a case of it. */
interface Evaluation extends Partial<Record<Figure, number | null>> {
  intervals?: Partial<Record<Figure, Omit<Estimate, 'estimate'> | null>>;
  warnings?: Warning[];
  [extra: string]: unknown;
}

function flatten(estimates: SimulatedCharacteristics & { auc?: Estimate | null }): Evaluation {
  const given = FIGURES.filter((name) => estimates[name] !== undefined).map((name) => [name, estimates[name]] as const);
  return {
    ...Object.fromEntries(given.map(([name, figure]) => [name, figure?.estimate ?? null])),
    intervals: Object.fromEntries(
      given.map(([name, figure]) => [name, figure && { low: figure.low, high: figure.high }]),
    ),
  };
}

function convergenceWarnings(unconvergedRuns: number): Warning[] {
  const message = `The decoding did not converge in ${counted(unconvergedRuns, 'simulated run')}.`;
  return unconvergedRuns > 0 ? [{ code: 'NOT_CONVERGED', message }] : [];
}

function simulationOf(flags: Flags, seed: number, protocol?: Protocol): Omit<SimulationInput, 'graph'> {
  return {
    model: modelOfFlags(flags, protocol),
    truth: { prevalence: flags.truePrevalence, sensitivity: flags.trueSensitivity, specificity: flags.trueSpecificity },
    rule: ruleOfFlags(flags, protocol),
    confirmation: confirmationOfFlags(flags, protocol),
    runs: flags.runs,
    seed,
  };
}

/** A classic scheme assumes nothing, so only the true rates matter to it. */
function schemeEvaluator(text: string, input: Omit<SimulationInput, 'graph'>): () => Evaluation {
  const scheme = orRefuse(parseScheme(text));
  const model = orRefuse(checkModel(orRefuse(trueModelOf(input))));
  return () => ({ scheme: formatScheme(scheme), rounds: roundsOfScheme(scheme), ...evaluateScheme(scheme, model) });
}

async function designEvaluator(
  path: string,
  flags: ReadingFlags,
  input: Omit<SimulationInput, 'graph'>,
): Promise<() => Evaluation> {
  const { designOfFile } = await import('../read-files.ts');
  const { design, warnings } = designOfFile(readInputFile(path), flags);
  return () => {
    const { runs, calls, reported, auc, unconvergedRuns } = orRefuse(simulateDesign({ ...input, graph: design }));
    return {
      ...flatten({ ...(input.confirmation === 'required' ? reported : calls), auc }),
      runs,
      confirmation: input.confirmation,
      calls: flatten(calls),
      reported: flatten(reported),
      warnings: [...warnings, ...convergenceWarnings(unconvergedRuns)],
    };
  };
}

function protocolEvaluator(saved: Protocol, input: Omit<SimulationInput, 'graph'>): () => Evaluation {
  const { model, rule, confirmation } = input;
  return () => {
    const played = orRefuse(simulateProtocol({ ...input, protocol: { ...saved, model, rule, confirmation } }));
    const { runs, heldPerSpecimen } = played;
    return { ...flatten(played), runs, confirmation, heldPerSpecimen };
  };
}

async function evaluatorOf(flags: Flags, seed: number): Promise<() => Evaluation> {
  const { design, plan, scheme } = flags;
  if (design !== undefined && scheme !== undefined) refuse('CONFLICTING_FLAGS', 'Give --design or --scheme, not both.');
  let protocol: Protocol | undefined;
  if (plan !== undefined) {
    const { readProtocol } = await import('../../../core/formats/protocol-file.ts');
    protocol = orRefuse(readProtocol(readInputFile(plan)));
  }
  if (scheme !== undefined) return schemeEvaluator(scheme, simulationOf(flags, seed, protocol));
  if (design !== undefined) return designEvaluator(design, flags, simulationOf(flags, seed, protocol));
  if (!protocol) refuse('MISSING_FLAG', 'Say what to evaluate: --design, --plan or --scheme.');
  return protocolEvaluator(protocol, simulationOf(flags, seed, protocol));
}

function printEvaluation(evaluation: Evaluation): void {
  const { intervals } = evaluation;
  const rows = FIGURES.filter((name) => evaluation[name] !== undefined).map((name) => {
    const interval = intervals?.[name];
    const range = interval ? `${interval.low.toFixed(4)} to ${interval.high.toFixed(4)}` : '';
    return [LABELS[name], evaluation[name]?.toFixed(intervals ? 4 : 6) ?? 'no case seen', range];
  });
  printTable([['', intervals ? 'Simulated' : 'Exact', intervals ? '95% interval' : ''], ...rows]);
}

export function define(command: Command): void {
  command
    .option('--design <FILE>', 'simulate this design')
    .option('--plan <FILE>', 'simulate this protocol, with its later rounds')
    .option('--scheme <S>', 'work out a classic scheme: dorfman:10, hierarchical:16,4, array:8 or array-master:8');
  addConfirmationFlag(addRuleFlags(addModelFlags(command)))
    .option('--runs <R>', 'the runs to simulate (default: enough for about 2,000 positives)', parseCount)
    .option('--true-prevalence <P>', "the simulated lab's, where it differs from the assumed", parseProbability)
    .option('--true-sensitivity <S>', 'likewise', parseProbability)
    .option('--true-specificity <S>', 'likewise', parseProbability)
    .action(async (flags: Flags) => {
      const { json, seed } = globalFlagsOf(command);
      const { value, computeSeconds } = timed(await evaluatorOf(flags, seed));
      printWarnings(value.warnings ?? []);
      if (json) printJson({ ...value, computeSeconds });
      else printEvaluation(value);
    });
  addReadingFlags(command, 'design');
}
