import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { graphFromPools, nameDesign, poolsOf, transpose } from '../../../core/design/design.ts';
import { DEFAULT_ASSAY } from '../../../core/run/assay.ts';
import { resultsOf } from '../../../core/run/results.ts';
import { decodingsKept } from '../../../main/service/runs/records.ts';
import { RunParts } from '../../../main/store/parts.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { heldJobs, testService } from '../../support/service.ts';
import { gridContent, setOutcome, textFile, versionOf } from '../../support/workbench.ts';

const specimensOf = (...ids: string[]) => ids.map((id) => ({ id, prior: null, fields: {} }));
const PERFECT = { ...DEFAULT_ASSAY, sensitivity: 1, specificity: 1 };
const PARAMETERS = { family: 'random', poolCount: 8, overlap: 2, maxPoolSize: null } as const;

describe('a run', () => {
  it('walks from specimens to a signature, and is all there after a restart', async () => {
    const { must, edit, decode, confirm, logIn, close, directory } = testService();
    const { specimens, design } = gridContent('');
    const stages: string[] = [];
    let run = await must('createRun', { name: ' Monday ' });
    const step = (next: typeof run) => stages.push((run = next).stage);
    step(run);
    step(await edit(run, { kind: 'set-specimens', specimens }));
    step(await edit(run, { kind: 'set-design', design }));
    step(await edit(await edit(run, setOutcome(0, 'positive')), setOutcome(3, 'positive')));
    step(await edit(run, { kind: 'fill-unread', pathogen: 'Target', pools: [0, 1, 2, 3, 4, 5], outcome: 'negative' }));
    step(await decode(run));
    step(await confirm(run));
    await logIn();
    step(await must('signRun', versionOf(run)));
    expect(stages).toEqual(['specimens', 'pools', 'outcomes', 'outcomes', 'decode', 'retests', 'sign', 'signed']);

    await close();
    const again = testService(directory);
    expect(await again.must('getRunByName', { name: 'MONDAY' })).toEqual(run);
    expect((await again.must('listRuns', { limit: 5 })).runs).toMatchObject([
      { name: 'Monday', specimenCount: 9, testCount: 7, positiveCount: 1, pendingCount: 0 },
    ]);
    expect(await again.findings()).toEqual([]);
  });

  it('waits for outcomes while any pathogen is unread', async () => {
    const { must, edit } = testService();
    const { specimens, design } = gridContent('');
    const pathogens = ['Target', 'Other'].map((name) => ({ ...DEFAULT_ASSAY.pathogens[0], name }));
    const fill = (pathogen: string) =>
      ({ kind: 'fill-unread', pathogen, pools: [0, 1, 2, 3, 4, 5], outcome: 'negative' }) as const;
    let run = await must('createRun', { name: 'Monday' });
    run = await edit(run, { kind: 'settings', settings: { assay: { ...DEFAULT_ASSAY, pathogens } } });
    run = await edit(await edit(run, { kind: 'set-specimens', specimens }), { kind: 'set-design', design });
    run = await edit(run, fill('Target'));
    expect(run.stage).toBe('outcomes');
    expect((await edit(run, fill('Other'))).stage).toBe('decode');
  });

  it('starts with the plates and volumes of the run before it', async () => {
    const { must, edit } = testService();
    const first = await must('createRun', { name: 'Monday' });
    const bench = { ...first.content.settings.bench, replicates: 2, transferUl: 35 };
    await edit(first, { kind: 'settings', settings: { bench } });
    expect((await must('createRun', { name: 'Tuesday' })).content.settings.bench).toEqual(bench);
  });

  it("stores the posterior that Bayes' rule gives", async () => {
    // One positive pool of two, a perfect assay, prior 0.1: 0.1 / (1 - 0.9²) = 10/19.
    const { must, edit, decode } = testService();
    const assay = { ...PERFECT, pathogens: [{ ...PERFECT.pathogens[0], prevalence: 0.1 }] };
    let run = await edit(await must('createRun', { name: 'Pair' }), { kind: 'settings', settings: { assay } });
    run = await edit(run, { kind: 'set-design', design: nameDesign(graphFromPools(2, [[0, 1]])) });
    run = await decode(await edit(run, setOutcome(0, 'positive')));
    expect(run.decoded!.decodings[0].posterior[0]).toBeCloseTo(10 / 19, 6);
  });

  it('keeps its decoding when the weights move, withholds it when an outcome changes, and revives it on undo', async () => {
    const { must, refused, edit, decodedRun } = testService();
    const first = await decodedRun();
    const rule = { kind: 'weights', falseNegative: 1e6, falsePositive: 1 } as const;
    const reweighted = await edit(first, { kind: 'settings', settings: { rule, seed: undefined } });
    expect(reweighted.decoded).toEqual(first.decoded);
    expect((await must('listRuns', { limit: 1 })).runs[0].pendingCount).toBe(9);

    const changed = await edit(reweighted, setOutcome(1, 'positive'));
    expect(changed).toMatchObject({ decoded: null, stale: true, undo: 'Change the outcome of P02' });
    expect((await must('listRuns', { limit: 1 })).runs[0].positiveCount).toBeNull();
    expect((await refused('signRun', versionOf(changed))).code).toBe('STALE_DECODING');
    expect((await refused('exportReport', { runId: first.id, format: 'csv' })).code).toBe('STALE_DECODING');

    const undone = await must('undoEdit', versionOf(changed));
    expect(undone).toMatchObject({ content: reweighted.content, decoded: first.decoded, stale: false });
    const redone = await must('redoEdit', versionOf(undone));
    expect(redone).toMatchObject({ content: changed.content, decoded: null, redo: null });
    expect((await refused('redoEdit', versionOf(redone))).code).toBe('NOTHING_TO_REDO');
  });

  it('can undo its last 50 edits after a restart, though unused parts were cleared away between them', async () => {
    const { edit, decodedRun, close, directory } = testService();
    let run = await decodedRun();
    for (let step = 1; step <= 70; step++) run = await edit(run, { kind: 'set-prior', specimen: 4, prior: step / 100 });
    await close();
    const { must, findings } = testService(directory);
    while (run.undo) run = await must('undoEdit', versionOf(run));
    expect(run.content.specimens[4].prior).toBe(0.2);
    expect(await findings()).toEqual([]);
  });

  it('comes back the same from lists longer than a page, whichever page is edited', async () => {
    const { must, edit, close, directory } = testService();
    const specimens = gridContent('', 35).specimens.map((specimen) => ({
      ...specimen,
      fields: { arrayOf: 'x"\u0000' },
    }));
    let run = await edit(await must('createRun', { name: 'Long' }), { kind: 'set-specimens', specimens });
    run = await edit(run, { kind: 'remove-specimen', specimen: 700 });
    await close();
    const again = testService(directory);
    expect((await again.must('getRun', { runId: run.id })).content.specimens).toEqual(specimens.toSpliced(700, 1));
    expect(await again.must('findSpecimen', { specimenId: 'S0701' })).toEqual([]);
    expect(await again.must('findSpecimen', { specimenId: 'S1225' })).toHaveLength(1);
  });

  it('is not read from the disk again for each edit after a decoding', async () => {
    const { service, decodedRun, edit } = testService();
    let run = await decodedRun();
    await service.finishDailyBackup();
    const read = vi.spyOn(RunParts.prototype, 'get');
    onTestFinished(() => read.mockRestore());
    for (let pool = 0; pool < 5; pool++) run = await edit(run, setOutcome(pool, 'invalid'));
    expect(read.mock.results.filter(({ value }) => String(value).includes('S009'))).toEqual([]);
  });

  it('decodes each pathogen on its own', async () => {
    const { must } = testService();
    const content = gridContent('Two');
    const pathogens = ['Target', 'Other'].map((name) => ({ ...DEFAULT_ASSAY.pathogens[0], name }));
    content.settings.assay = { ...DEFAULT_ASSAY, pathogens };
    content.readings.push(
      ...content.readings.map((reading) => ({ ...reading, pathogen: 'Other', pool: 5 - reading.pool })),
    );
    const run = await must('createDecodedRun', { content, files: [] });
    const flagged = resultsOf(run.content, run.decoded!.decodings).map(({ reported }) =>
      reported.indexOf('awaiting-confirmation'),
    );
    expect(flagged).toEqual([0, 8]);
    expect((await must('listRuns', { limit: 1 })).runs[0]).toMatchObject({ testCount: 6, pendingCount: 2 });
  });

  it('gets a generated design that keeps specimen types apart', async () => {
    const { must, refused, edit } = testService();
    const specimens = gridContent('', 4).specimens.map((one, index) => ({ ...one, fields: { type: 'AB'[index % 2] } }));
    const run = await edit(await must('createRun', { name: 'Mixed' }), { kind: 'set-specimens', specimens });
    const request = { ...versionOf(run), parameters: PARAMETERS };
    expect((await refused('generateDesign', { ...request, mixColumn: 'toString' })).code).toBe('UNKNOWN_COLUMN');
    const { content } = await must('generateDesign', { ...request, mixColumn: 'type' });
    const poolsOfType = (type: number) =>
      specimens.flatMap((_, index) => (index % 2 === type ? [...poolsOf(transpose(content.design!), index)] : []));
    expect(poolsOfType(0)).toHaveLength(16);
    expect(poolsOfType(0).filter((pool) => poolsOfType(1).includes(pool))).toEqual([]);
  });
});

describe('the list of runs', () => {
  it('pages newest first, and leaves out signed runs on request', async () => {
    const { must, signedRun } = testService();
    await must('createRun', { name: 'A' });
    await signedRun('B');
    await must('createRun', { name: 'C' });
    const page = await must('listRuns', { limit: 2 });
    expect(page).toMatchObject({ runs: [{ name: 'C' }, { name: 'B' }], more: true });
    expect(await must('listRuns', { limit: 2, before: page.runs[1].id })).toMatchObject({
      runs: [{ name: 'A' }],
      more: false,
    });
    expect((await must('listRuns', { limit: 2, waiting: true })).runs).toMatchObject([{ name: 'C' }, { name: 'A' }]);
  });

  it('keeps a signed run waiting while a specimen awaits its confirmation', async () => {
    const { must, decodedRun, logIn } = testService();
    await logIn();
    await must('signRun', versionOf(await decodedRun()));
    expect((await must('listRuns', { limit: 2, waiting: true })).runs).toMatchObject([
      { stage: 'signed', pendingCount: 1 },
    ]);
  });

  it('finds a specimen by its exact text, and forgets it with its run', async () => {
    const { must, edit, findings } = testService();
    const specimens = specimensOf('007', "x'; DROP TABLE runs; --", '李%');
    const run = await edit(await must('createRun', { name: 'A' }), { kind: 'set-specimens', specimens });
    const hits = async (specimenId: string) => (await must('findSpecimen', { specimenId })).length;
    expect(await Promise.all([' 007 ', '7', '%', specimens[1].id, '李%'].map(hits))).toEqual([1, 0, 0, 1, 1]);
    await must('deleteRun', versionOf(run));
    expect(await hits('007')).toBe(0);
    expect(await findings()).toEqual([]);
  });

  it('finds identifiers that SQL or JSON might take for something else', async () => {
    const { must, edit, findings } = testService();
    const ids = ['007', '7', '1e3', 'null', 'a\0b', 'a', '"', "';--", '%', '😀', '__proto__'];
    const specimens = ids.map((id) => ({ id, prior: null, fields: {} }));
    await edit(await must('createRun', { name: '0012' }), { kind: 'set-specimens', specimens });
    for (const specimenId of ids) expect(await must('findSpecimen', { specimenId })).toMatchObject([{ name: '0012' }]);
    expect(await must('findSpecimen', { specimenId: '1000' })).toEqual([]);
    expect(await findings()).toEqual([]);
  });

  it('has each name once', async () => {
    const { must, refused, runNames } = testService();
    await must('createRun', { name: 'Plate' });
    const other = await must('createRun', { name: 'Other' });
    expect((await refused('createRun', { name: 'PLATE' })).code).toBe('DUPLICATE_NAME');
    const edit = { kind: 'rename', name: 'plate' };
    expect((await refused('editRun', { ...versionOf(other), edit })).code).toBe('DUPLICATE_NAME');
    expect(await runNames()).toEqual(['Other', 'Plate']);
  });

  it('gains nothing from a run that cannot be decoded', async () => {
    const { must, refused, runNames } = testService();
    const content = gridContent('Impossible');
    content.settings.assay = PERFECT;
    content.readings[3].outcome = 'negative';
    const files = [{ ...textFile('results.csv', 'x'), kind: 'results' }];
    expect((await refused('createDecodedRun', { content, files })).message).toContain('P01');
    expect(await runNames()).toEqual([]);
    expect((await must('searchAudit', { text: 'Impossible', limit: 9 })).entries).toEqual([]);
  });
});

describe('two windows', () => {
  it('cannot overwrite a newer edit with one from a stale view', async () => {
    const one = testService();
    const two = testService(one.directory);
    const seen = await one.decodedRun();
    const newer = await two.edit(seen, setOutcome(1, 'invalid'));
    for (const name of ['editRun', 'undoEdit', 'decodeRun', 'signRun', 'deleteRun'] as const) {
      const problem = await one.refused(name, { ...versionOf(seen), edit: setOutcome(1, 'positive') });
      expect(problem.code).toBe('STALE_REVISION');
    }
    expect(await one.must('getRun', { runId: seen.id })).toEqual(newer);
  });

  it.each([
    ['an outcome', setOutcome(2, 'positive'), false],
    ['the rule', { kind: 'settings', settings: { rule: { kind: 'mpm' } } } as const, true],
  ])('keep an edit of %s that lands during a decoding', async (_, change, isDecoded) => {
    const other = testService();
    const run = await other.edit(await other.decodedRun(), setOutcome(1, 'invalid'));
    const { jobs, reached, release } = heldJobs('decodeRun');
    const decoding = testService(other.directory, jobs).service.call('decodeRun', versionOf(run));
    await reached;
    const edited = await other.edit(run, change);
    release();
    expect((await decoding).ok).toBe(isDecoded);
    const now = await other.must('getRun', { runId: run.id });
    expect(now.content).toEqual(edited.content);
    expect(now.decoded !== null).toBe(isDecoded);
  });

  it('keep a specimen that is added while a design is generated', async () => {
    const { jobs, reached, release } = heldJobs('generateDesign');
    const { service, must, edit } = testService(undefined, jobs);
    const { specimens } = gridContent('', 4);
    const run = await edit(await must('createRun', { name: 'A' }), { kind: 'set-specimens', specimens });
    const generating = service.call('generateDesign', { ...versionOf(run), parameters: PARAMETERS });
    await reached;
    const edited = await edit(run, { kind: 'add-specimens', specimens: specimensOf('Late') });
    release();
    expect(problemOf(await generating).code).toBe('STALE_REVISION');
    expect(await must('getRun', { runId: run.id })).toEqual(edited);
  });
});

it('reports the progress of a decoding, and stores nothing once it is cancelled', async () => {
  const { service, must, edit, decodedRun } = testService();
  const run = await edit(await decodedRun(), setOutcome(1, 'invalid'));
  const cancel = new AbortController();
  const options = { signal: cancel.signal, onProgress: () => cancel.abort() };
  expect(problemOf(await service.call('decodeRun', versionOf(run), options)).code).toBe('CANCELLED');
  expect(await must('getRun', { runId: run.id })).toEqual(run);
  expect(valueOf(await service.call('decodeRun', versionOf(run))).stale).toBe(false);
});

it.each([
  [9, 50],
  [10_000, 50],
  [100_000, 5],
  [1_000_000, 2],
])('lets a run of %i specimens keep %i unsigned decodings', (count, kept) => {
  expect(decodingsKept({ ...gridContent('Large'), specimens: new Array(count) })).toBe(kept);
});
