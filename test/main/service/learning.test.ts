import { expect, it } from 'vitest';
import { priorsOf } from '../../../core/run/decode-inputs.ts';
import type { RunContent } from '../../../core/run/run.ts';
import { PAST, pastRun } from '../../support/past-runs.ts';
import { testService } from '../../support/service.ts';

async function laboratory(contents: RunContent[]) {
  const bench = testService();
  const runs = [];
  for (const content of contents) runs.push(await bench.must('createDecodedRun', { content, files: [] }));
  const [profile] = await bench.must('listAssays', {});
  return { ...bench, runs, profile, request: { assayId: profile.id, pathogen: 'Target', mostRuns: 50 } };
}

it("learns from the assay's own real runs, and saves nothing", async () => {
  const foreign = pastRun(8);
  foreign.settings.assay = { ...foreign.settings.assay, name: 'Another assay' };
  const { must, request, profile } = await laboratory([
    ...[1, 2, 3, 4, 5, 6].map(pastRun),
    { ...pastRun(7), simulated: true },
    foreign,
  ]);
  const lessons = (await must('learnAssay', request))!;
  expect(lessons.runs.map(({ name }) => name)).toEqual([1, 2, 3, 4, 5, 6].map((week) => `Week ${week}`));
  expect(lessons.columns).toEqual(['Site']);
  expect(lessons.pooled.specificity.low).toBeLessThan(PAST.specificity);
  expect(lessons.suggested.specificity).toBeCloseTo(PAST.specificity, 1);
  expect(await must('listAssays', {})).toEqual([profile]);

  // One run cannot tell, so the profile's own value stands.
  const latest = (await must('learnAssay', { ...request, mostRuns: 1 }))!;
  expect(latest.runs).toMatchObject([{ name: 'Week 6' }]);
  expect(latest.suggested.specificity).toBe(profile.value.specificity);
});

it("gives a run priors from the assay's other runs", async () => {
  const { must, runs } = await laboratory([1, 2, 3].map(pastRun));
  const { runCount, suggested } = await must('learnRunPriors', {
    runId: runs[0].id,
    pathogen: 'Target',
    column: 'Site',
  });
  const [ward, clinic] = priorsOf(runs[0].content.specimens, suggested, 'Target');
  expect(runCount).toBe(2);
  expect(ward).toBeGreaterThan(2 * clinic);
});

it('says when there is nothing to learn from', async () => {
  const empty = await laboratory([]);
  expect(await empty.must('learnAssay', empty.request)).toBeNull();
  const { refused, request, runs } = await laboratory([pastRun(1)]);
  expect((await refused('learnRunPriors', { runId: runs[0].id, pathogen: 'Target', column: 'Site' })).code).toBe(
    'NOTHING_TO_LEARN',
  );
  expect((await refused('learnAssayGroups', { ...request, column: 'constructor' })).code).toBe('NOTHING_TO_LEARN');
  expect((await refused('learnAssay', { ...request, pathogen: 'Other' })).code).toBe('UNKNOWN_PATHOGEN');
});
