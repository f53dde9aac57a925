import { afterAll, beforeAll, expect, it } from 'vitest';
import { startApp, type App } from '../support/app.ts';
import { axeViolations } from '../support/axe.ts';
import { pastRun } from '../support/past-runs.ts';

let app: App;
beforeAll(async () => void (app = await startApp()));
afterAll(() => app.close());

const press = (name: string) => app.page.getByRole('button', { name, exact: true }).last().click();
const see = (text: string | RegExp) => app.page.getByText(text).first().waitFor();
const field = (label: string) => app.page.getByLabel(label, { exact: true }).last();
const profiles = async () => (await app.call('listAssays', {})).map(({ value }) => value);

it('creates, duplicates and deletes a profile, and refuses one no better than chance', async () => {
  await app.open('#/assays');
  await see('No runs to learn from yet');
  await press('New profile');
  await field('Profile name').fill('Winter <b>panel</b>');
  await field('Targets').fill('N1, N2');
  await press('Add a pathogen');
  await field('Pathogen').fill('Influenza A');
  await field('Targets').fill('FluA');
  await field('Prevalence').fill('3,5');
  await press('Add a pool size');
  await field('Pool size').fill('16');
  await field('Sensitivity at this size').fill('90');
  await app.page.getByLabel('only if its internal control amplifies').check();
  await field("Internal control's target").fill('RNase P');
  await press('Add a trace');
  await field('Target of the trace').fill('N2');
  await field('Specificity').fill('2');
  await press('Save profile');
  await see('no better than chance');
  expect(await axeViolations(app.page)).toEqual([]);
  await field('Specificity').fill('99.5');
  await app.page.keyboard.press('Enter');
  await see('90% in pools of 16');
  expect((await profiles()).find(({ name }) => name === 'Winter <b>panel</b>')).toMatchObject({
    pathogens: [{ targets: ['N1', 'N2'] }, { name: 'Influenza A', prevalence: 0.035, targets: ['FluA'] }],
    specificity: 0.995,
    sensitivityByPoolSize: [{ poolSize: 16, sensitivity: 0.9 }],
    wellRules: { internalControl: { target: 'RNase P' }, negativeControlTraces: [{ target: 'N2', minCt: 35 }] },
  });

  await press('Duplicate');
  await press('Save profile');
  await app.page.getByRole('heading', { name: 'Winter <b>panel</b> (copy)' }).waitFor();
  await press('Delete…');
  await press('Delete profile');
  await expect.poll(profiles).toHaveLength(2);
});

it('keeps named risk weights', async () => {
  await press('New risk weights');
  await field('Name').fill('Care homes');
  await field('Missed positive').fill('49');
  await app.page.keyboard.press('Tab');
  await see(/being positive is above\s+2(\.0)?%/);
  await press('Save weights');
  await see('Costs: 49 for a false negative');
  await press('Delete Care homes');
  await press('Delete weights');
  await see('None is saved yet');
});

it('offers what past runs say, and gives a run priors by site', async () => {
  const store = (seed: number) => app.call('createDecodedRun', { content: pastRun(seed), files: [] });
  for (const seed of [1, 2, 3]) await store(seed);
  const run = await store(4);
  await app.open('#/assays');
  await see('From 4 runs with 800 specimens');
  await see('Lower than the profile');
  await app.page.getByLabel('Group by').selectOption('Site');
  await see('Ward 7');
  expect(await axeViolations(app.page)).toEqual([]);
  expect((await profiles())[0].specificity).toBe(0.98);
  await press('Update the profile…');
  await press('Update profile');
  await see('Saved the profile');
  expect((await profiles())[0].specificity).toBeLessThan(0.95);

  await app.open(`#/run/${run.id}/specimens`);
  await press('Priors by group…');
  await app.page.getByLabel('Group by').selectOption('Site');
  await see('From 3 runs');
  await press('Use these priors');
  await see('Gave 200 specimens the prior of their group');
  const { assay } = (await app.call('getRun', { runId: run.id })).content.settings;
  expect(assay).toMatchObject({ specificity: 0.98, groupPriors: [{ column: 'Site' }] });
  expect([...app.consoleErrors, ...app.foreignRequests]).toEqual([]);
});
