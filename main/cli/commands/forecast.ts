import type { Command } from 'commander';
import { describeRule } from '../../../core/decision/rule.ts';
import { shapeOf, type DesignShape } from '../../../core/forecast/design-shape.ts';
import { accuracyAlone, forecast, type ForecastInput } from '../../../core/forecast/forecast.ts';
import { phaseDiagram, type PhaseDiagramInput } from '../../../core/forecast/phase-diagram.ts';
import type { Protocol } from '../../../core/forecast/protocol.ts';
import { operatingPoint, posteriorHistogram, ruleAtCutoff } from '../../../core/forecast/rates.ts';
import { forecastWarnings, verdictOf } from '../../../core/forecast/verdict.ts';
import { writeCsv } from '../../../core/formats/write-csv.ts';
import { formatPercent } from '../../../core/wording.ts';
import { orRefuse, refuse } from '../bad-input.ts';
import {
  addModelFlags,
  addRuleFlags,
  globalFlagsOf,
  modelOfFlags,
  parseCount,
  parseNumber,
  parseProbability,
  ruleOfFlags,
  type ModelFlags,
  type RuleFlags,
} from '../flags.ts';
import { printJson, printTable, printWarnings, readInputFile, timed } from '../io.ts';
import { addReadingFlags, type ReadingFlags } from '../reading-flags.ts';

interface Flags extends ReadingFlags, ModelFlags, RuleFlags {
  poolSize?: number;
  overlap?: number;
  design?: string;
  plan?: string;
  cutoff?: number;
  phaseDiagram?: number;
}

const HISTOGRAM_BINS = 50;
const SCOPE = 'That holds for a very large batch, before any retest; poolwise evaluate simulates an actual one.';

async function protocolOf({ plan }: Flags): Promise<Protocol | undefined> {
  if (plan === undefined) return undefined;
  const { readProtocol } = await import('../../../core/formats/protocol-file.ts');
  return orRefuse(readProtocol(readInputFile(plan)));
}

async function shapeOfFlags(flags: Flags, protocol?: Protocol): Promise<DesignShape> {
  if (flags.design !== undefined) {
    if (flags.poolSize !== undefined || flags.overlap !== undefined) {
      refuse('CONFLICTING_FLAGS', 'Give --design, or --pool-size and --overlap, but not both.');
    }
    const { designOfFile } = await import('../read-files.ts');
    const { design, warnings } = designOfFile(readInputFile(flags.design), flags);
    printWarnings(warnings);
    return shapeOf(design);
  }
  const plannedPoolSize = protocol && (protocol.specimenCount * protocol.design.overlap) / protocol.design.poolCount;
  return {
    poolSize: flags.poolSize ?? plannedPoolSize ?? refuse('MISSING_FLAG', '--pool-size is needed, or --design.'),
    overlap: flags.overlap ?? protocol?.design.overlap ?? refuse('MISSING_FLAG', '--overlap is needed, or --design.'),
  };
}

function printPhaseDiagram(input: PhaseDiagramInput, json: boolean): void {
  const { value: cells, computeSeconds } = timed(() => orRefuse(phaseDiagram(input)));
  if (json) return printJson({ cells, computeSeconds });
  const rows = cells.map(({ sensitivity, specificity, effective }) => [sensitivity, specificity, String(effective)]);
  process.stdout.write(writeCsv([['sensitivity', 'specificity', 'effective'], ...rows]));
}

function printForecast(input: ForecastInput, cutoff: number | undefined, json: boolean): void {
  if (cutoff === 0 || cutoff === 1) refuse('BAD_FLAG', '--cutoff must be above 0 and below 1.');
  const { value, computeSeconds } = timed(() => orRefuse(forecast(input)));
  const { model, rule } = input;
  const { evidence, ...figures } = value;
  const verdict = verdictOf(value, accuracyAlone(model));
  const warnings = forecastWarnings(value);
  const atCutoff =
    cutoff === undefined ? undefined : operatingPoint(evidence, model.prevalence, ruleAtCutoff(cutoff), rule);
  printWarnings(warnings);
  if (json) {
    const edges = Array.from({ length: HISTOGRAM_BINS + 1 }, (_, index) => index / HISTOGRAM_BINS);
    const distributions = { edges, ...posteriorHistogram(evidence, model.prevalence, edges.slice(1, -1)) };
    return printJson({ ...figures, atCutoff, distributions, verdict, warnings, computeSeconds });
  }
  const points = { Youden: value.youden, MPM: value.mpm, Chosen: value.chosen, ...(atCutoff && { Given: atCutoff }) };
  process.stdout.write(`${verdict}\n${SCOPE}\n\nAUC: ${value.auc.toFixed(4)}\nChosen rule: ${describeRule(rule)}\n\n`);
  printTable([
    ['Rule', 'Cutoff', 'TP rate', 'FP rate', 'Risk'],
    ...Object.entries(points).map(([name, point]) => [
      name,
      formatPercent(point.cutoff),
      ...[point.tpr, point.fpr, point.risk].map((figure) => figure.toFixed(4)),
    ]),
  ]);
}

export function define(command: Command): void {
  command
    .option('--pool-size <K>', 'the specimens in each pool; 7.5 is a mix of 7 and 8', parseNumber)
    .option('--overlap <C>', 'the pools that hold each specimen; 2.5 is a mix of 2 and 3', parseNumber)
    .option('--design <F>', 'take the pool sizes and overlaps of this design')
    .option('--plan <F>', 'take the model, rule, pool size and overlap of this protocol');
  addRuleFlags(addModelFlags(command))
    .option('--cutoff <P>', 'also give the rates at this posterior cutoff', parseProbability)
    .option('--phase-diagram <G>', 'show where pooling beats individual testing, on G × G assays', parseCount)
    .action(async (flags: Flags) => {
      const { json } = globalFlagsOf(command);
      const protocol = await protocolOf(flags);
      const shape = await shapeOfFlags(flags, protocol);
      const rule = ruleOfFlags(flags, protocol);
      if (flags.phaseDiagram === undefined) {
        return printForecast({ ...shape, model: modelOfFlags(flags, protocol), rule }, flags.cutoff, json);
      }
      const prevalence =
        flags.prevalence ?? protocol?.model.prevalence ?? refuse('MISSING_FLAG', '--prevalence is needed.');
      printPhaseDiagram({ ...shape, prevalence, gridSize: flags.phaseDiagram }, json);
    });
  addReadingFlags(command, 'design');
}
