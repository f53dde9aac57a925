import type { Command } from 'commander';
import {
  casesOf,
  describeHeld,
  describeRecommendation,
  formatAccuracy,
  recommendedOf,
} from '../../../core/forecast/planning/describe.ts';
import type { Figures } from '../../../core/forecast/planning/option.ts';
import { plan, type Plan } from '../../../core/forecast/planning/plan.ts';
import { PLAN_DEFAULTS, type PlanRequest } from '../../../core/forecast/planning/request.ts';
import { writeProtocol } from '../../../core/formats/protocol-file.ts';
import type { ReportProgress } from '../../../core/progress.ts';
import { formatCount } from '../../../core/wording.ts';
import { writeFileWhole } from '../../write-file.ts';
import { orRefuse, refuse } from '../bad-input.ts';
import {
  addConfirmationFlag,
  addModelFlags,
  confirmationOfFlags,
  globalFlagsOf,
  modelOfFlags,
  parseCount,
  parseNumber,
  parseProbability,
  type ConfirmationFlags,
  type ModelFlags,
} from '../flags.ts';
import { printJson, printTable, timed } from '../io.ts';

type Limits = Omit<PlanRequest, 'specimenCount' | 'model' | 'confirmation' | 'seed'>;

interface Flags extends ModelFlags, ConfirmationFlags, Limits {
  count: number;
  testCost?: number;
  out?: string;
}

function printStages(): ReportProgress {
  let last = '';
  return ({ stage }) => {
    if (stage !== last && process.stderr.isTTY) process.stderr.write(`${stage}…\n`);
    last = stage;
  };
}

function printPlan(made: Plan, testCost: number | undefined): void {
  const { specimenCount, options } = made;
  const costed = (cell: string): string[] => (testCost === undefined ? [] : [cell]);
  const headings = [
    'Tests per specimen',
    'Sensitivity',
    'Specificity',
    'Tests saved',
    ...costed('Cost saved'),
    'Pipetting steps',
  ];
  const cellsOf = ({ testsPerSpecimen, sensitivity, specificity, transfersPerSpecimen }: Figures): string[] => {
    const saved = (1 - testsPerSpecimen) * specimenCount;
    const accuracy = [sensitivity, specificity].map(formatAccuracy);
    const steps = formatCount((transfersPerSpecimen ?? 0) * specimenCount);
    return [
      testsPerSpecimen.toFixed(3),
      ...accuracy,
      formatCount(saved),
      ...costed((saved * (testCost ?? 0)).toFixed(2)),
      steps,
    ];
  };
  process.stdout.write(`${describeRecommendation(made)}\n\n`);
  printTable([
    ['Protocol', 'Rounds', ...headings, ''],
    ...options.map((option) => [
      option.name,
      String(option.rounds),
      ...cellsOf(option),
      option.recommended ? 'recommended' : option.meetsRequirements ? '' : 'falls short',
    ]),
  ]);
  process.stdout.write('\n');
  printTable([
    ['The recommended protocol', ...headings],
    ...casesOf(made).map(({ name, figures }) => [name, ...cellsOf(figures)]),
  ]);
  const held = describeHeld(made);
  if (held) process.stdout.write(`\n${held}\n`);
}

export function define(command: Command): void {
  const { rounds, maxPoolSize, maxOverlap } = PLAN_DEFAULTS;
  command.requiredOption('--count <N>', 'the specimens in a batch', parseCount);
  addConfirmationFlag(addModelFlags(command))
    .option('--rounds <R>', `the most rounds of testing, the first included (default: ${rounds})`, parseCount)
    .option('--max-pool-size <K>', `the most specimens in a pool (default: ${maxPoolSize})`, parseCount)
    .option('--max-overlap <C>', `the most first-round pools for one specimen (default: ${maxOverlap})`, parseCount)
    .option('--max-pools <M>', 'the most tests in the first round', parseCount)
    .option('--min-sensitivity <S>', "of the whole protocol (default: the best Dorfman scheme's)", parseProbability)
    .option('--min-specificity <S>', "of the whole protocol (default: the best Dorfman scheme's)", parseProbability)
    .option('--test-cost <COST>', 'of one test, to show the cost saved', parseNumber)
    .option('--out <FILE>', 'save the recommended protocol')
    .action((flags: Flags) => {
      const { json, seed } = globalFlagsOf(command);
      const { count: specimenCount, testCost, out } = flags;
      if (testCost !== undefined && testCost < 0) refuse('BAD_FLAG', '--test-cost must not be below 0.');
      const request = {
        ...flags,
        specimenCount,
        model: modelOfFlags(flags),
        confirmation: confirmationOfFlags(flags),
        seed,
      };
      const { value, computeSeconds } = timed(() => orRefuse(plan(request, printStages())));
      for (const note of value.notes) process.stderr.write(`note: ${note}\n`);
      const options = value.options.map((option) => {
        const testsSaved = (1 - option.testsPerSpecimen) * specimenCount;
        return { ...option, testsSaved, ...(testCost !== undefined && { costSaved: testsSaved * testCost }) };
      });
      // Printed first, so that a file that cannot be written does not lose the search.
      if (json) printJson({ ...value, options, recommendation: describeRecommendation(value), computeSeconds });
      else printPlan(value, testCost);
      if (out !== undefined) orRefuse(writeFileWhole(out, Buffer.from(writeProtocol(recommendedOf(value).protocol))));
    });
}
