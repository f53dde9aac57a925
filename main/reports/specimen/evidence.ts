import { describeEvidence } from '../../../core/decision/evidence.ts';
import type { Finding, PoolTest } from '../../../core/formats/results/specimen-report.ts';
import { describeOutcomes, hasValidReading } from '../../../core/formats/results/statements.ts';
import { formatBayesFactor, formatCount, formatPercent, formatProbability } from '../../../core/wording.ts';
import { at, box, gap, grid, group, rule, stack, type Block } from '../pdf/blocks.ts';
import { BODY, heading, INK, LINE, MUTED, SMALL, STRONG, TONES, WHITE } from '../pdf/theme.ts';
import { probabilityScale } from './scale.ts';
import { WIDTH, type Sheet } from './sheet.ts';

const FIGURE_PITCH = WIDTH / 4;
const TEST_COLUMNS = 2;
const TEST_GUTTER = 16;
const TEST_WIDTH = (WIDTH - TEST_GUTTER) / TEST_COLUMNS;
/** Where a test's name, size and outcome start. */
const [SIZE_X, OUTCOME_X] = [76, 134];

const POOL_NOTE =
  "A pool's outcome is not this specimen's result: one positive specimen is enough to make a whole pool positive.";

function isPositive({ readings }: PoolTest): boolean {
  return readings.some(({ outcome }) => outcome === 'positive');
}

function figures(sheet: Sheet, { evidence, result, ownCt }: Finding): Block[] {
  const { type, report } = sheet;
  if (!evidence) return [];
  const width = FIGURE_PITCH - 10;
  const figure = (label: string, value: string, note: string): Block =>
    stack([
      type.text(label, width, SMALL),
      type.text(value, width, { ...STRONG, size: 12 }),
      type.text(note, width, SMALL),
    ]);
  const { prior, posterior, log10BayesFactor, log10CutoffBayesFactor } = evidence;
  const strength = describeEvidence(log10BayesFactor, report.content.settings.evidenceScale);
  const cells = [
    figure('Probability of being positive', formatProbability(posterior), `${formatPercent(prior)} before testing`),
    figure(
      'Cutoff',
      formatPercent(result.decisions.cutoff.posterior),
      `A Bayes factor above ${formatBayesFactor(log10CutoffBayesFactor)}`,
    ),
    figure('Bayes factor', formatBayesFactor(log10BayesFactor), strength),
  ];
  if (ownCt) {
    const range = `95% interval ${ownCt.low.toFixed(1)} to ${ownCt.high.toFixed(1)}`;
    cells.push(figure('Estimated own Ct, if positive', ownCt.estimate.toFixed(1), range));
  }
  // With several pathogens the room goes to their results.
  const pictured = report.results.length === 1 && result.decoding.converged;
  const scale = pictured ? [probabilityScale(sheet, posterior, result.decisions.cutoff.posterior)] : [];
  return [...grid(cells, cells.length, FIGURE_PITCH, 7), ...scale];
}

function testRow({ type }: Sheet, test: PoolTest): Block {
  const valid = hasValidReading(test);
  const dot = isPositive(test) ? { fill: TONES.alert.strong } : { fill: WHITE, stroke: MUTED };
  const reasons = new Set(test.readings.flatMap(({ note }) => note ?? []));
  const textWidth = TEST_WIDTH - OUTCOME_X - 10;
  const outcome = stack([
    type.text(describeOutcomes(test), textWidth, { ...BODY, colour: valid ? INK : MUTED }),
    ...[...reasons].map((reason) => type.text(reason, textWidth, SMALL)),
  ]);
  const row = group([
    at(0, 0, type.text(test.name, SIZE_X - 6, BODY)),
    at(SIZE_X, 0, type.text(test.size === 1 ? 'Alone' : formatCount(test.size), OUTCOME_X - SIZE_X, BODY)),
    at(OUTCOME_X + 10, 0, outcome),
  ]);
  if (valid) row.marks.push(box(OUTCOME_X, 3.5, 6, 6, { ...dot, radius: 3 }));
  return stack([rule(TEST_WIDTH, LINE), gap(2), row]);
}

function tests(sheet: Sheet, finding: Finding): Block[] {
  const { type, shared } = sheet;
  if (finding.tests.length === 0) return [type.text('This specimen is in no pool.', WIDTH, BODY)];
  const columns = Math.min(TEST_COLUMNS, finding.tests.length);
  const pitch = TEST_WIDTH + TEST_GUTTER;
  const headings = shared(['test headings', columns], () => {
    const label = (x: number, text: string): ReturnType<typeof at> => at(x, 0, type.text(text, TEST_WIDTH - x, SMALL));
    const cell = group([label(0, 'Pool'), label(SIZE_X, 'Specimens'), label(OUTCOME_X, 'Outcome of the pool')]);
    return { ...grid(Array<Block>(columns).fill(cell), columns, pitch, 2)[0], keepWithNext: true };
  });
  return [
    headings,
    ...grid(
      finding.tests.map((test) => testRow(sheet, test)),
      columns,
      pitch,
      2,
    ),
  ];
}

/** The figures behind one result, and the specimen's own pools. */
export function evidenceSection(sheet: Sheet, finding: Finding): Block[] {
  const caveat = finding.result.decoding.converged ? '' : ' (not converged: the figures may be wrong)';
  const inPositivePool = finding.tests.some((test) => test.size > 1 && isPositive(test));
  const title = `Evidence for ${finding.pathogen.name}${caveat}`;
  return [
    sheet.shared(['heading', title], () => heading(sheet.type, title, WIDTH)),
    ...figures(sheet, finding),
    ...tests(sheet, finding),
    ...(inPositivePool ? [sheet.shared(POOL_NOTE, () => sheet.type.text(POOL_NOTE, WIDTH, SMALL))] : []),
  ];
}
