import fc from 'fast-check';
import { existsSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { MAX_FILE_BYTES, MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../../core/limits.ts';
import { inProcessJobs } from '../../../main/jobs/in-process.ts';
import { problemOf } from '../../support/results.ts';
import { testService } from '../../support/service.ts';
import { gridContent, setOutcome, versionOf } from '../../support/workbench.ts';

const design = gridContent('').design!;

describe('the service', () => {
  it.each(['nothing', 'constructor', '__proto__', 'backUpTo', 'restoreFrom', 7, null, ['getRun']])(
    'has no operation %j',
    async (name) => {
      const { service, path } = testService();
      expect(problemOf(await service.dispatch(name, {})).code).toBe('UNKNOWN_OPERATION');
      expect(existsSync(path)).toBe(false);
    },
  );

  it('answers any mangled edit with a result or a refusal, never with a fault of its own', async () => {
    const { service, must, decodedRun, findings } = testService();
    const { id } = await decodedRun();
    const edits = [
      setOutcome(0, 'positive'),
      { kind: 'settings', settings: gridContent('').settings },
      { kind: 'set-specimens', specimens: gridContent('').specimens },
      { kind: 'set-design', design },
      { kind: 'set-prior', specimen: 1, prior: 0.2 },
      { kind: 'add-round', pools: [{ id: 'New', specimenIds: ['S001'] }] },
      { kind: 'set-deviation', deviation: { kind: 'missed', specimen: 0, pool: 0 }, present: true },
      { kind: 'mark-pipetted', round: 1, specimen: 0, done: true },
      { kind: 'override', override: { pathogen: 'Target', specimen: 0, reported: 'positive', reason: 'Why' } },
    ];
    const holders = (value: unknown): [Record<string, unknown>, string][] =>
      typeof value === 'object' && value !== null
        ? Object.entries(value).flatMap(([key, item]) => [
            [value, key] as [Record<string, unknown>, string],
            ...holders(item),
          ])
        : [];
    const junk = fc.oneof(fc.anything(), fc.constantFrom(NaN, -1, 0, 0.5, 1e9, '', null, undefined, []));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...edits), fc.nat(), junk, async (sound, where, value) => {
        const edit = structuredClone(sound);
        const [holder, key] = holders(edit)[where % holders(edit).length];
        if (!ArrayBuffer.isView(holder)) holder[key] = value;
        const reply = await service.dispatch('editRun', { ...versionOf(await must('getRun', { runId: id })), edit });
        expect(reply.ok ? [] : reply.problems.filter(({ code }) => code === 'INTERNAL_ERROR')).toEqual([]);
      }),
      { seed: 1, numRuns: 300 },
    );
    expect(await findings()).toEqual([]);
  });

  it('names the field that is wrong', async () => {
    const { refused } = testService();
    const edit = { kind: 'add-specimens', specimens: [{ id: 'A', prior: null, fields: {} }, { id: 7 }] };
    expect((await refused('editRun', { runId: '', revision: 0, edit })).message).toBe(
      'The request is not valid at edit.specimens[1].id: expected string, received number.',
    );
  });

  it('turns a fault of its own into a problem, and answers nothing once closed', async () => {
    const jobs = { run: () => Promise.reject(new Error('broken runner')), close() {} };
    const { service, refused } = testService(undefined, jobs);
    expect((await refused('verify', {})).code).toBe('INTERNAL_ERROR');
    service.close();
    expect((await refused('listAssays', {})).code).toBe('CANCELLED');
  });
});

describe('a design', () => {
  it.each([
    ['a plain list for its members', { poolMembers: [...design.poolMembers] }, 'Int32Array'],
    [
      'a member past the last specimen',
      { poolMembers: design.poolMembers.with(0, 9) },
      'P01 holds an unknown specimen',
    ],
    ['a member twice', { poolMembers: design.poolMembers.with(0, 1) }, 'P01 holds a specimen twice'],
    ['offsets that run backwards', { poolStart: design.poolStart.with(2, 1) }, 'P02 holds no specimen'],
    ['offsets past its members', { poolStart: design.poolStart.with(6, 99) }, 'do not match'],
    ['a pool name twice', { poolIds: design.poolIds.with(1, ' p01') }, 'two pools'],
    ['a specimen twice', { specimenIds: design.specimenIds.with(1, 'S001') }, 'two specimens'],
    ['a wrong count', { specimenCount: 2 ** 40 }, 'name each'],
    [
      'a specimen in no pool',
      { specimenCount: 10, specimenIds: [...design.specimenIds, 'X'] },
      'number 10 is in no pool',
    ],
  ])('is refused with %s', async (_, change, cause) => {
    const { must, refused } = testService();
    const run = await must('createRun', { name: 'A' });
    const edit = { kind: 'set-design', design: { ...design, ...change } };
    expect((await refused('editRun', { ...versionOf(run), edit })).message).toContain(cause);
  });
});

describe('a whole run', () => {
  const content = gridContent('A');
  it.each([
    ['specimens in another order', { specimens: content.specimens.toReversed() }, 'BAD_RUN'],
    ['a round for too few pools', { poolRounds: [1] }, 'BAD_RUN'],
    ['a skipped round', { poolRounds: [1, 1, 1, 3, 3, 3] }, 'BAD_RUN'],
    ['a reading of no pool', { readings: [{ ...content.readings[0], pool: 6 }] }, 'UNKNOWN_POOL'],
    ['a reading of no pathogen', { readings: [{ ...content.readings[0], pathogen: 'X' }] }, 'UNKNOWN_PATHOGEN'],
    ['a prior of 1', { specimens: content.specimens.with(0, { id: 'S001', prior: 1, fields: {} }) }, 'BAD_PRIOR'],
    ['a blank name', { name: ' ' }, 'BLANK_NAME'],
  ])('is refused with %s', async (_, change, code) => {
    const { refused, runNames } = testService();
    expect((await refused('createDecodedRun', { content: { ...content, ...change }, files: [] })).code).toBe(code);
    expect(await runNames()).toEqual([]);
  });
});

describe('input past a limit', () => {
  const version = { runId: 'any', revision: 1 };
  const file = () => ({ name: 'big.csv', bytes: new Uint8Array(MAX_FILE_BYTES + 1) });
  const pools = () => new Array(11).fill({ id: 'P', specimenIds: new Array(MAX_SPECIMENS) });
  it.each([
    ['importFile', () => ({ ...version, file: file() }), '256 MB'],
    ['previewTable', () => ({ file: file() }), '256 MB'],
    ['importRun', () => ({ file: file() }), '256 MB'],
    ['restoreBackup', () => ({ file: file() }), '256 MB'],
    [
      'editRun',
      () => ({ ...version, edit: { kind: 'set-specimens', specimens: new Array(MAX_SPECIMENS + 1) } }),
      '1,000,000',
    ],
    ['editRun', () => ({ ...version, edit: { kind: 'add-round', pools: pools() } }), '10,000,000'],
    [
      'editRun',
      () => ({
        ...version,
        edit: { kind: 'set-design', design: { ...design, poolMembers: new Int32Array(MAX_MEMBERSHIPS + 1) } },
      }),
      '10,000,000',
    ],
  ] as const)('is refused by %s, which names the limit', async (name, input, limit) => {
    expect((await testService().refused(name, input())).message).toContain(limit);
  });

  it('is refused before the file is copied to a job', async () => {
    const jobs = inProcessJobs();
    const started = vi.spyOn(jobs, 'run');
    const { must, refused } = testService(undefined, jobs);
    const run = await must('createRun', { name: 'Too many' });
    const list = { name: 'list.csv', bytes: Buffer.from(`specimen\n${'S1\n'.repeat(MAX_SPECIMENS + 1)}`) };
    expect((await refused('importFile', { ...versionOf(run), file: list })).code).toBe('TOO_MANY_SPECIMENS');
    expect(started.mock.calls.map(([task]) => task)).not.toContain('readFile');
  });
});
