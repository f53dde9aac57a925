/** The figures that take population dynamics alone. */
import { phaseDiagram } from '../../core/forecast/phase-diagram.ts';
import { posteriorHistogram } from '../../core/forecast/rates.ts';
import { formatProbability } from '../../core/wording.ts';
import { valueOf } from '../support/results.ts';
import { binSteps, INNER_EDGES, multiples, paperSetting, SHARE_AXIS, theoryOf, type Figure } from './figure.ts';
import { COLOURS, drawFigure, type Panel, type Point } from './plot.ts';

export function distributions(): Figure {
  const cases = [paperSetting(0.05, 0.98, 0.01), paperSetting(0.1, 0.9, 0.05)].map((setting) => {
    const { prevalence, sensitivity, specificity } = setting;
    // A log scale shows the rarest posteriors too, which only the finest resolution smooths.
    const { evidence } = theoryOf(setting, 0);
    const { positives, negatives } = posteriorHistogram(evidence, prevalence, INNER_EDGES);
    const panel: Panel = {
      title: `Prevalence ${prevalence}, sensitivity ${sensitivity}, specificity ${specificity}`,
      x: { title: 'Posterior', ticks: [0, ...multiples(0.2, 5)] },
      y: SHARE_AXIS,
      series: [
        { label: 'Positive specimens', colour: COLOURS.orange, mark: 'line', points: binSteps(positives) },
        { label: 'Negative specimens', colour: COLOURS.blue, mark: 'dashes', points: binSteps(negatives) },
      ],
    };
    return { panel, ...posteriorHistogram(evidence, prevalence, [0.1, 0.9]) };
  });
  const [apart, spread] = cases;
  return {
    name: 'distributions',
    svg: drawFigure(cases.map(({ panel }) => panel)),
    claims: [
      {
        claim: 'With few errors, the two peaks are far apart',
        holds: apart.positives[2] > 0.8 && apart.negatives[0] > 0.8,
        found: `${formatProbability(apart.positives[2])} of positives above 0.9, ${formatProbability(apart.negatives[0])} of negatives below 0.1`,
      },
      {
        claim: 'With more errors, positives are widely spread',
        holds: spread.positives[1] > 0.5,
        found: `${formatProbability(spread.positives[1])} of positives from 0.1 to 0.9`,
      },
    ],
  };
}

/** The paper's figure is a sketch of its criterion, and claims nothing. */
export function criterion(): Figure {
  const panels = [0.05, 0.15].map((prevalence): Panel => {
    const { roc, beatsIndividualTesting } = theoryOf(paperSetting(prevalence));
    const ticks = [0, ...multiples(0.2, 5)];
    return {
      title: `Prevalence ${prevalence}: pooling ${beatsIndividualTesting ? 'wins' : 'loses'}`,
      x: { title: 'FP rate', ticks },
      y: { title: 'TP rate', ticks },
      series: [
        { label: 'Pooling', colour: COLOURS.blue, mark: 'line', points: roc },
        { label: 'The assay alone', colour: COLOURS.orange, mark: 'squares', points: [[0.1, 0.95]] },
      ],
    };
  });
  return { name: 'criterion', svg: drawFigure(panels), claims: [] };
}

export function phaseDiagrams(gridSize: number = 25): Figure {
  const cellSize = 0.5 / gridSize;
  const diagrams = [
    { prevalence: 0.05, overlap: 5 },
    { prevalence: 0.07, overlap: 5 },
    { prevalence: 0.07, overlap: 6 },
  ].map(({ prevalence, overlap }) => {
    const cells = valueOf(phaseDiagram({ poolSize: 10, overlap, prevalence, gridSize }));
    const points = cells
      .filter((cell) => cell.effective)
      .map((cell): Point => [1 - cell.specificity, cell.sensitivity]);
    const panel: Panel = {
      title: `Prevalence ${prevalence}, α = ${overlap / 10}`,
      x: { title: "The assay's FP rate", ticks: [0, ...multiples(0.1, 5)] },
      y: { title: "The assay's TP rate", ticks: multiples(0.1, 10).slice(4) },
      series: [{ label: 'Pooling beats individual testing', colour: COLOURS.teal, mark: 'cells', cellSize, points }],
    };
    return { panel, cells, count: points.length };
  });
  const [lower, higher, moreTests] = diagrams;
  const liesWithin = (inner: typeof lower, outer: typeof lower) =>
    inner.count < outer.count && inner.cells.every((cell, index) => !cell.effective || outer.cells[index].effective);
  const mostSpecific = lower.cells.filter((_, index) => index % gridSize === gridSize - 1);
  const leastWinning = mostSpecific.find((cell) => cell.effective)?.sensitivity;
  return {
    name: 'phase-diagrams',
    svg: drawFigure(diagrams.map(({ panel }) => panel)),
    claims: [
      {
        claim: 'The effective region shrinks as prevalence rises',
        holds: liesWithin(higher, lower),
        found: `${lower.count} cells, then ${higher.count}, of ${gridSize ** 2}`,
      },
      {
        claim: 'It grows with the number of tests',
        holds: liesWithin(higher, moreTests),
        found: `${higher.count} cells, then ${moreTests.count}`,
      },
      {
        claim: 'At a small FP rate, pooling loses as the TP rate falls',
        holds: leastWinning !== undefined && !mostSpecific[0].effective,
        found: `at an FP rate of ${cellSize / 2}, it wins from a TP rate of ${leastWinning?.toFixed(2)}`,
      },
    ],
  };
}
