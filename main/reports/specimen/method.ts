import { EVIDENCE_SCALE_NAMES } from '../../../core/decision/evidence.ts';
import { describeRule } from '../../../core/decision/rule.ts';
import { describeMethod } from '../../../core/formats/results/statements.ts';
import { printedTime } from '../../../core/formats/results/times.ts';
import type { LearnedRate } from '../../../core/inference/model.ts';
import type { AssayProfile } from '../../../core/run/assay.ts';
import type { RunReport } from '../../../core/run/report.ts';
import type { PathogenResult } from '../../../core/run/run.ts';
import { formatPercent } from '../../../core/wording.ts';
import { at, gap, group, stack, type Block } from '../pdf/blocks.ts';
import { heading, INK, SMALL } from '../pdf/theme.ts';
import { WIDTH, type Sheet } from './sheet.ts';

const LABEL_WIDTH = 76;

function describeModel(assay: AssayProfile, { decoding }: PathogenResult, index: number): string {
  const { learned } = decoding;
  const rate = (given: number, found?: LearnedRate): string =>
    found
      ? `${formatPercent(found.estimate)} (${formatPercent(found.low)} to ${formatPercent(found.high)})`
      : formatPercent(given);
  const bySize = assay.sensitivityByPoolSize.map(
    ({ poolSize, sensitivity }) => `${formatPercent(sensitivity)} in a pool of ${poolSize}`,
  );
  const sensitivity =
    bySize.length > 0 && !assay.useCt ? bySize.join(', ') : rate(assay.sensitivity, learned?.sensitivity);
  const { mean, spread, noise, limit } = assay.ct;
  return [
    `Prevalence ${rate(assay.pathogens[index].prevalence, learned?.prevalence)}; sensitivity ${sensitivity}; specificity ${rate(assay.specificity, learned?.specificity)}.`,
    learned && 'Learned from this run, with 95% intervals.',
    assay.useCt &&
      `Ct values count as evidence: mean ${mean}, spread ${spread}, noise ${noise}, detection limit ${limit}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function describeWeights({ decisions }: PathogenResult): string {
  const [missed, falseAlarm] = [decisions.weights.falseNegative, decisions.weights.falsePositive].map((weight) =>
    Number(weight.toPrecision(3)),
  );
  return `${missed} for the false-negative rate, ${falseAlarm} for the false-positive rate.`;
}

function rowsOf({ content, results, decodedAt, issuedAt, programVersion }: RunReport): [string, string][] {
  const { assay, rule, confirmation, evidenceScale, seed } = content.settings;
  // Said once where all the pathogens agree.
  const each = (describe: (result: PathogenResult, index: number) => string): string => {
    const texts = results.map(describe);
    return new Set(texts).size === 1
      ? texts[0]
      : texts.map((text, index) => `${results[index].pathogen}: ${text}`).join('\n');
  };
  const confirming =
    confirmation === 'required'
      ? 'A positive call is confirmed by an individual test.'
      : 'Confirmation of positive calls is waived.';
  return [
    ['Calculation', each(({ decoding }) => `${describeMethod(decoding)}.`)],
    ['Model', each((result, index) => describeModel(assay, result, index))],
    ['Decision rule', `${rule.kind === 'weights' ? 'Risk weights' : describeRule(rule)}. ${confirming}`],
    ['Risk weights', each(describeWeights)],
    [
      'Bayes factor',
      `How many times the tests raise the odds of being positive; below 1, they lower them. Its strength is worded on the scale of ${EVIDENCE_SCALE_NAMES[evidenceScale]}. The figures hold only as far as the model does.`,
    ],
    [
      'Record',
      `Decoded ${printedTime(decodedAt)} by Poolwise ${programVersion}, seed ${seed}. Report made ${printedTime(issuedAt)}.`,
    ],
  ];
}

/** How the results were reached, which is the same for every specimen of a run. */
export function methodSection({ type, report }: Sheet): Block {
  const rows = rowsOf(report).map(([label, text]) =>
    group([
      at(0, 0, type.text(label, LABEL_WIDTH, SMALL)),
      at(LABEL_WIDTH, 0, type.text(text, WIDTH - LABEL_WIDTH, { ...SMALL, colour: INK })),
    ]),
  );
  return stack([heading(type, 'Method', WIDTH), ...rows.flatMap((row) => [row, gap(1.5)])]);
}
