import { parse } from 'csv-parse/sync';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { runProgram } from '../../../main/cli/program.ts';
import { enumerate, has, type Test } from '../../core/decision/enumerated.ts';
import { poolwise } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { testService } from '../../support/service.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';
import { setOutcome } from '../../support/workbench.ts';

const MODEL = '--prevalence 0.02 --sensitivity 0.95 --specificity 0.98';
/** A grid of two by two, in which 007 is positive. */
const DESIGN = 'specimen,pool\n007,Top\n007,Left\nB,Top\nB,Right\nC,Bottom\nC,Left\nD,Bottom\nD,Right\n';
const RESULTS = 'pool,result\n top ,positive\nLEFT,positive\nBottom,negative\nRight,negative\n';
const TESTS: Test[] = [
  [[0, 1], '+'],
  [[0, 2], '+'],
  [[2, 3], '-'],
  [[1, 3], '-'],
];

/** In this process, since starting one costs more than all the decoding here. */
async function run(...args: string[]) {
  const printed = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => Boolean((printed[stream] += String(text)))),
  );
  await runProgram(args).finally(() => spies.forEach((spy) => spy.mockRestore()));
  const status = process.exitCode ?? 0;
  process.exitCode = 0;
  return { status, ...printed };
}

function bench(changed: { design?: string; results?: string; specimens?: string } = {}) {
  const files = Object.entries({ design: DESIGN, results: RESULTS, ...changed });
  const folder = scratchFolder(Object.fromEntries(files.map(([kind, text]) => [`${kind}.csv`, text])));
  const data = join(folder, 'data');
  const inputs = ['decode', '--data', data, ...files.flatMap(([kind]) => [`--${kind}`, join(folder, `${kind}.csv`)])];
  const decode = (flags = MODEL) => run(...inputs, ...flags.split(' '));
  const json = async (flags = MODEL) => {
    const { stdout, stderr } = await decode(`${flags} --json`);
    return JSON.parse(stdout || stderr);
  };
  const stored = (...args: string[]) => run(...args, '--data', data);
  return { data, inputs, decode, json, stored };
}

const reportedOf = ({ specimens }) => specimens.map(({ reported }) => reported);
const untimed = (result) => ({ ...result, computeSeconds: 0 });

it('prints the promised JSON, with the posteriors of enumeration, and opens no database', () => {
  const { inputs, data } = bench();
  const { status, stdout, stderr } = poolwise([...inputs, ...MODEL.split(' '), '--json']);
  const patterns = enumerate(TESTS, [0.02, 0.02, 0.02, 0.02], {
    prevalence: 0.02,
    sensitivity: 0.95,
    specificity: 0.98,
  });
  const posterior = [0, 1, 2, 3].map((specimen) =>
    patterns.reduce((sum, p, set) => sum + (has(set, specimen) ? p : 0), 0),
  );
  const [missed, falseAlarms] = [posterior[1] + posterior[2] + posterior[3], 1 - posterior[0]];
  expect([status, stderr, existsSync(data)]).toEqual([0, '', false]);
  expect(JSON.parse(stdout)).toMatchObject({
    method: 'exact',
    converged: true,
    posteriorError: 0,
    cutoff: { posterior: 0.02, bayesFactor: 1 },
    specimens: ['007', 'B', 'C', 'D'].map((id, at) => ({
      id,
      prior: 0.02,
      posterior: expect.closeTo(posterior[at], 9),
      log10BayesFactor: expect.closeTo(Math.log10((49 * posterior[at]) / (1 - posterior[at])), 9),
      decision: at === 0 ? 'positive' : 'negative',
      reported: at === 0 ? 'awaiting-confirmation' : 'negative',
    })),
    expected: {
      falseNegatives: expect.closeTo(missed, 9),
      falsePositives: expect.closeTo(falseAlarms, 9),
      risk: expect.closeTo(missed / (8 * 0.02) + falseAlarms / (8 * 0.98), 9),
      auc: expect.closeTo(1, 2),
    },
    warnings: [],
    computeSeconds: expect.any(Number),
  });
});

it('prints CSV, with its warnings on standard error, and never calls a missing outcome negative', async () => {
  const { stdout, stderr } = await bench({ results: 'pool,result\nTop,negative\nLeft,invalid\nBottom,\n' }).decode();
  const rows = parse(stdout, { columns: true });
  expect(rows[0]).toMatchObject({ specimen: '007', converged: 'true' });
  expect(reportedOf({ specimens: rows })).toEqual(['negative', 'negative', 'untested', 'untested']);
  expect(stderr).toMatch(/^warning: .*no result: C and D/m);
});

it('takes percentages for fractions', async () => {
  const { json } = bench();
  expect(untimed(await json('--prevalence 2% --sensitivity 95% --specificity 98%'))).toEqual(untimed(await json()));
});

it.each([
  ['--rule mpm', 0.5, 49],
  ['--lambda-fn 1 --lambda-fp 7', 0.125, 7],
  ['--cost-fn 9 --cost-fp 1', 0.1, 49 / 9],
])('sets the cutoff by %s', async (rule, posterior, bayesFactor) => {
  const { cutoff } = await bench().json(`${MODEL} ${rule}`);
  expect(cutoff).toEqual({ posterior: expect.closeTo(posterior, 12), bayesFactor: expect.closeTo(bayesFactor, 12) });
});

it("takes each specimen's prior, and the prevalence for a blank", async () => {
  const { specimens, cutoff } = await bench({ specimens: 'specimen,prior\nD,0.3\nC,\nB,6%\n007,0.02\n' }).json();
  expect(Object.fromEntries(specimens.map(({ id, prior }) => [id, prior]))).toEqual({
    '007': 0.02,
    B: 0.06,
    C: 0.02,
    D: 0.3,
  });
  expect(cutoff.posterior).toBeCloseTo(0.1, 12);
});

it.each([
  ['positive', 'positive'],
  ['negative', 'inconclusive'],
  // The pools give a Bayes factor near 2,000, and each negative divides it by 0.98 / 0.05.
  ['negative\nAlone,negative\nAlone,negative', 'negative'],
  ['invalid', 'awaiting-confirmation'],
])('reports a flagged specimen whose pool of one reads %j as %s', async (outcome, reported) => {
  const { json } = bench({ design: `${DESIGN}007,Alone\n`, results: `${RESULTS}Alone,${outcome}\n` });
  expect(reportedOf(await json())[0]).toBe(reported);
});

it('reports a positive call at once where confirmation is waived', async () => {
  expect(reportedOf(await bench().json(`${MODEL} --confirmation none`))[0]).toBe('positive');
});

it('clamps the Bayes factors of a perfect assay', async () => {
  const { specimens } = await bench().json('--prevalence 2% --sensitivity 1 --specificity 100%');
  expect(specimens.map(({ log10BayesFactor }) => log10BayesFactor)).toEqual([99, -99, -99, -99]);
});

it('reads Ct values alone as outcomes, and weighs them if asked to', async () => {
  const { json } = bench({ results: 'pool,ct\nTop,25.1\nLeft,24.9\nBottom,Undetermined\nRight,Undetermined\n' });
  expect((await json()).specimens).toEqual((await bench().json()).specimens);
  const { specimens } = await json(`${MODEL} --use-ct --ct-mean 26 --ct-spread 4 --ct-noise 0.3 --ct-limit 38`);
  // A pool of two reads one cycle later than its positive specimen would alone.
  expect(specimens[0].ownCt.estimate).toBeCloseTo(24, 0);
});

it('gives learned rates with their intervals only with --learn', async () => {
  const { json } = bench();
  const { learned } = await json(`${MODEL} --learn`);
  for (const { low, estimate, high } of [learned.prevalence, learned.sensitivity, learned.specificity]) {
    expect([0, low, estimate, high, 1].toSorted((a, b) => a - b)).toEqual([0, low, estimate, high, 1]);
  }
  expect(await json()).not.toHaveProperty('learned');
});

it('runs the method that is named, and repeats a sample by its seed', async () => {
  const { json } = bench();
  expect((await json(`${MODEL} --method bp`)).method).toBe('bp');
  const sampled = untimed(await json(`${MODEL} --method sample`));
  expect(sampled.method).toBe('sample');
  expect(untimed(await json(`${MODEL} --method sample --seed 1`))).toEqual(sampled);
  expect(untimed(await json(`${MODEL} --method sample --seed 2`))).not.toEqual(sampled);
});

describe('a saved run', () => {
  it('is decoded as an unsaved one, listed, shown as it was printed, and not overwritten', async () => {
    const { json, decode, stored } = bench();
    const flags = `${MODEL} --method sample --seed 7 --cost-fn 5 --cost-fp 1`;
    const saved = await json(`${flags} --save Monday`);
    expect(untimed(saved)).toEqual(untimed(await json(flags)));
    expect((await decode(`${MODEL} --save monday`)).status).toBe(2);
    expect(JSON.parse((await stored('runs', '--json')).stdout).runs).toMatchObject([{ name: 'Monday' }]);
    expect(JSON.parse((await stored('show', 'Monday', '--json')).stdout)).toEqual(saved);
    expect((await stored('show', 'Monday')).stdout).toBe((await decode(flags)).stdout);
    expect(await stored('show', 'Tuesday')).toMatchObject({ status: 2, stderr: expect.stringContaining('Tuesday') });
  });

  it('may come from a design file that mixes its rounds and skips one', async () => {
    const { json } = bench({
      design: DESIGN.replace('007,Left', '007,R3-01\n007,Left'),
      results: `${RESULTS}R3-01,positive\n`,
    });
    expect(reportedOf(await json(`${MODEL} --save Monday`))).toEqual(['positive', 'negative', 'negative', 'negative']);
  });

  it('is shown with its overrides, and not at all once it is stale', async () => {
    const { data, stored } = bench();
    const { decodedRun, edit } = testService(data);
    const override = { pathogen: 'Target', specimen: 0, reported: 'inconclusive', reason: 'Tube leaked' } as const;
    const overridden = await edit(await decodedRun(), { kind: 'override', override });
    const shown = JSON.parse((await stored('show', 'Monday', '--json')).stdout);
    expect(shown.specimens[0]).toMatchObject({ decision: 'positive', reported: 'inconclusive' });
    expect(shown.warnings).toMatchObject([{ code: 'OVERRIDDEN', message: expect.stringContaining('Tube leaked') }]);
    await edit(overridden, setOutcome(1, 'positive'));
    expect(await stored('show', 'Monday')).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('bad input', () => {
  const list = 'specimen,prior\n007,\nB,\nC,\nD,\n';
  it.each([
    ['an unknown pool', { results: `${RESULTS}Middle,negative\n` }, MODEL, /results\.csv, row 6: .*Middle/],
    ['an unknown outcome', { results: 'pool,result\nTop,maybe\n' }, MODEL, /results\.csv, row 2: /],
    ['a duplicate specimen', { specimens: `${list}B,\n` }, MODEL, /specimens\.csv, row 6: .*B/],
    ['a specimen in no pool', { specimens: `${list}E,\n` }, MODEL, /specimens\.csv, row 6: E .*no pool/],
    ['a specimen with a blank pool', { design: `${DESIGN}E,\n` }, MODEL, /design\.csv, row 10: .*E/],
    ['a prior out of range', { specimens: list.replace('C,', 'C,1.5') }, MODEL, /specimens\.csv, row 4: .*prior/],
    ['a probability out of range', {}, `${MODEL} --sensitivity 95`, /--sensitivity.*from 0 to 1/],
    ['a prevalence of 0', {}, `${MODEL} --prevalence 0`, /prevalence must be above 0/],
    ['an assay no better than chance', {}, `${MODEL} --sensitivity 0.3 --specificity 0.7`, /no better than chance/],
    [
      'impossible outcomes',
      { results: RESULTS.replace('LEFT,positive', 'Left,negative') },
      `${MODEL} --sensitivity 1 --specificity 1`,
      /results\.csv, row 2: .*impossible.*Top read positive.*Left and Right/,
    ],
    ['a missing flag', {}, '--prevalence 2% --sensitivity 95%', /--specificity/],
    ['two rules', {}, `${MODEL} --rule mpm --cost-fn 1 --cost-fp 1`, /one rule/],
    ['half a rule', {}, `${MODEL} --lambda-fn 1`, /go together/],
    ['a missing file', {}, `${MODEL} --results nowhere.csv`, /nowhere\.csv: there is no such file/],
  ])('such as %s exits 2, names the cause and stores nothing', async (_, files, flags, message) => {
    const { decode, stored } = bench(files);
    for (const { status, stdout, stderr } of [await decode(flags), await decode(`${flags} --save Monday`)]) {
      expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
      expect(stderr).toMatch(message);
      expect(stderr).not.toMatch(/^\s+at /m);
    }
    expect(JSON.parse((await stored('runs', '--json')).stdout).runs).toEqual([]);
  });
});

it.skipIf(!hasShared)('calls S072 and S142, and no other, on the P-BEST run', async () => {
  const [design, results] = ['design', 'results'].map((kind) =>
    readFileSync(sharedPath('experiments/pbest-2carriers-384x48', `${kind}.csv`), 'utf8'),
  );
  const { specimens, warnings } = await bench({ design, results }).json(`${MODEL} --prevalence 1%`);
  expect(specimens.filter(({ decision }) => decision === 'positive').map(({ id }) => id)).toEqual(['S072', 'S142']);
  expect(warnings).toContainEqual(expect.objectContaining({ code: 'UNEXPLAINED_POSITIVE_POOL', pools: ['P31'] }));
});
