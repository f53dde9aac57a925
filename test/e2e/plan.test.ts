import { afterAll, beforeAll, expect, it } from 'vitest';
import { startApp, type App } from '../support/app.ts';
import { axeViolations } from '../support/axe.ts';

let app: App;

beforeAll(async () => {
  app = await startApp();
  app.page.setDefaultTimeout(200_000);
});
afterAll(() => app.close());

const button = (name: string) => app.page.getByRole('button', { name, exact: true });
const field = (name: string) => app.page.getByRole('textbox', { name, exact: true });

async function compare(entries: Record<string, string>) {
  for (const [name, text] of Object.entries(entries)) await field(name).fill(text);
  await button('Compare protocols').click();
}

it('mends an impossible wish, recommends a protocol, and starts a run from it', { timeout: 400_000 }, async () => {
  const { page } = app;
  await app.open('#/plan');
  await page.getByText('Which protocol suits your laboratory?').waitFor();
  await page.getByText('Bench limits and cost').click();
  await compare({ 'Batch size': '24', 'Rounds at most': '1', 'Pools per specimen': '1', 'First-round tests': '10' });
  await page.getByRole('alert').getByText('The limit at fault is the number of first-round tests').waitFor();
  await button('Use this choice').click();
  await page.getByRole('heading', { name: /^Recommended: Do not pool/ }).waitFor();
  expect(await field('First-round tests').inputValue()).toBe('24');

  await compare({ 'Rounds at most': '2', 'Cost of one test': '20' });
  await page.getByText('Cost saved per batch').waitFor();
  expect(await page.getByRole('table', { name: 'All options' }).innerText()).toMatch(/Dorfman[^]*Do not pool/);
  expect(await page.getByRole('table', { name: 'What if' }).innerText()).toMatch(
    /With mandatory[^]*Without mandatory[^]*doubles/,
  );
  expect(await axeViolations(page)).toEqual([]);

  await button('Save as a protocol').click();
  await field('Name').fill('Morning <b>batch</b>');
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  const { bytes } = await app.download(() => button('Export Morning <b>batch</b>').click());
  expect(JSON.parse(String(bytes))).toMatchObject({ format: 'poolwise-protocol', specimenCount: 24 });

  await button('Start a run: Morning <b>batch</b>').click();
  await page.waitForURL(/#\/run\//);
  expect(app.consoleErrors).toEqual([]);
  expect(app.foreignRequests).toEqual([]);
});
