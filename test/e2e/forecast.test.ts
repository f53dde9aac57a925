import { afterAll, beforeAll, expect, it } from 'vitest';
import { startApp, type App } from '../support/app.ts';
import { axeViolations } from '../support/axe.ts';

const PATIENCE = { timeout: 90_000 };
let app: App;

beforeAll(async () => {
  app = await startApp();
  app.page.setDefaultTimeout(PATIENCE.timeout);
});
afterAll(() => app.close());

const section = (name: string) => app.page.getByRole('region', { name });
const settled = (name: string) => section(name).and(app.page.locator('[aria-busy=false]')).waitFor();
const slider = (name: string) => app.page.getByRole('slider', { name });
const button = (name: string) => app.page.getByRole('button', { name });

async function enter(name: string, text: string) {
  const field = app.page.getByRole('textbox', { name, exact: true });
  await field.fill(text);
  await field.press('Enter');
}

async function exported(title: string) {
  const { bytes } = await app.download(() => button(`Export CSV: ${title}`).click());
  return String(bytes)
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(','));
}

it("follows its sliders to the paper's setting, and exports what it draws", async () => {
  const { page } = app;
  await app.call('openExample', {});
  await app.open('#/forecast');
  await enter('Simulated runs', '4');
  await slider('Prevalence').fill('-1.3');
  await slider('Assay specificity').fill('0.9');
  await slider('Pool size').fill('10');
  await slider('Pools per specimen').fill('5');
  await page.getByText(/^Pooling beats testing each specimen alone, with 50 tests .* 98\.\d% of positives/).waitFor();
  await settled('In theory');
  // The reference's TP rate under Youden's rule is 0.9636, and its AUC 0.9930.
  expect(await section('In theory').innerText()).toMatch(/Positives found\s+96\.[34]%[^]*AUC is 0\.99(29|30)/);

  await page.getByText('4 simulated runs of 384 specimens in 192 pools').waitFor();
  await settled('On an actual batch');
  const roc = await exported('ROC curve');
  expect(new Set(roc.map(([series]) => series))).toContain('Simulated batch');
  expect(Number(roc.find(([series]) => series === 'MPM')![2])).toBeCloseTo(0.8038, 2);
  const picture = await app.download(() => button('Export PNG: Positives against negatives').click());
  expect(String(picture.bytes.subarray(1, 4))).toBe('PNG');

  await settled('At other prevalences');
  await settled('With other assays');
  expect(new Set((await exported('Phase diagram')).slice(1).map((cells) => cells[2])).size).toBe(2);
  await page.getByText('Statistics').click();
  await page.getByText('Type exact values').click();
  expect(await axeViolations(page)).toEqual([]);
});

it("simulates a stored run's pools, and lets long work be cancelled", async () => {
  await app.page.getByRole('combobox', { name: 'Pools' }).selectOption({ index: 1 });
  await app.page.getByText('4 simulated runs of 96 specimens').waitFor();
  await enter('Simulated runs', '1000000');
  const batch = section('On an actual batch');
  await batch.getByRole('button', { name: 'Cancel' }).click();
  await batch.getByRole('button', { name: 'Try again' }).waitFor();
  expect(await batch.innerText()).toContain('For earlier settings');
});

it('says why a setting has no answer, and shows no figure for it', async () => {
  await enter('Prevalence', '0');
  expect(await app.page.getByRole('alert').innerText()).toContain('prevalence must be above 0');
  expect(await app.page.locator('main').innerText()).not.toMatch(/NaN|AUC/);
  expect([app.consoleErrors, app.foreignRequests]).toEqual([[], []]);
});
