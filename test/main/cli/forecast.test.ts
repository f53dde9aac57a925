import { expect, it } from 'vitest';
import { writeProtocol } from '../../../core/formats/protocol-file.ts';
import { poolwise, poolwiseJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';

const words = (text: string) => ['forecast', ...text.split(' ')];
const MODEL = '--prevalence 5% --sensitivity 0.95 --specificity 90%';
const PAPER = `--pool-size 10 --overlap 5 ${MODEL}`;
/** The reference's rates at the paper's setting. */
const YOUDEN = { cutoff: 0.05, tpr: expect.closeTo(0.9636, 2), fpr: expect.closeTo(0.0431, 2) };
const MPM = { cutoff: 0.5, tpr: expect.closeTo(0.8038, 2), fpr: expect.closeTo(0.0064, 2) };

it("prints the contract's fields, the same for any seed", () => {
  const printed = poolwiseJson(words(`${PAPER} --rule mpm --cutoff 5%`));
  expect(printed).toMatchObject({
    auc: expect.closeTo(0.993, 3),
    youden: YOUDEN,
    mpm: MPM,
    chosen: MPM,
    atCutoff: YOUDEN,
  });
  expect(printed).toMatchObject({ beatsIndividualTesting: true, converged: true, warnings: [] });
  expect(printed.roc.at(-1)).toEqual([1, 1]);
  expect(printed.computeSeconds).toBeGreaterThan(0);
  expect(printed.distributions.positives).toHaveLength(printed.distributions.edges.length - 1);
  expect(poolwiseJson(words(`${PAPER} --seed 77`)).roc).toEqual(printed.roc);
});

it('leads its table with the verdict', () => {
  expect(poolwise(words(PAPER)).stdout).toMatch(/^Pooling beats testing each specimen alone[^]*Youden +5% +0\.96/);
});

it('prints a phase diagram without an assay', () => {
  const args = words('--pool-size 10 --overlap 5 --prevalence 0.02 --phase-diagram 2');
  expect(poolwiseJson(args).cells[1]).toMatchObject({ sensitivity: 0.625, specificity: 0.875, effective: true });
  expect(poolwise(args).stdout).toMatch(/^sensitivity,specificity,effective\r?\n0\.625,0\.625,true/);
});

it('takes its shape from a design, or everything from a protocol', () => {
  const cwd = scratchFolder({
    'design.csv': 'specimen,pool\nA,P1\nB,P1\nC,P2\nD,P2\n',
    'plan.json': writeProtocol({
      name: 'Paper',
      specimenCount: 1000,
      model: { prevalence: 0.05, sensitivity: 0.95, specificity: 0.9 },
      rule: { kind: 'mpm' },
      confirmation: 'required',
      design: { family: 'random', poolCount: 500, overlap: 5, maxPoolSize: null },
      retest: { strategy: 'risk', rounds: 2 },
    }),
  });
  expect(poolwiseJson(words(`--design design.csv ${MODEL}`), { cwd }).youden.fpr).toBeCloseTo(
    0.05 * 0.95 + 0.95 * 0.1,
    9,
  );
  expect(poolwiseJson(words('--plan plan.json'), { cwd }).chosen).toMatchObject(MPM);
});

it.each([
  [`${PAPER} --prevalence 0`, 'prevalence must be above 0'],
  [`${PAPER} --pool-size 0`, 'pool size must be from 1'],
  [`${PAPER} --cutoff 1`, '--cutoff must be above 0 and below 1'],
  [`${PAPER} --design design.csv`, 'not both'],
  [`--overlap 5 ${MODEL}`, '--pool-size is needed'],
])('refuses %s', (flags, cause) => {
  expect(poolwise(words(flags))).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
