import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { startApp, type App } from '../support/app.ts';
import { axeViolations } from '../support/axe.ts';
import { csvRows, userOf } from '../support/run-screen.ts';

/** A 3 × 3 grid: rows R1 to R3 lie in wells A1 to A3, and columns C1 to C3 in A4 to A6. */
const IDS = ['T1', 'T2', 'T3', 'T4', 'T5', 'T6', 'T7', 'T8', '<img src=x>'];
const GRID = [
  'specimen,pool',
  ...IDS.map((id, index) => `${id},R${Math.floor(index / 3) + 1}`),
  ...IDS.map((id, index) => `${id},C${(index % 3) + 1}`),
].join('\n');

let app: App;
let user: ReturnType<typeof userOf>;
beforeAll(async () => void (user = userOf((app = await startApp()))));
afterAll(() => app.close());
afterEach(() => expect([...app.consoleErrors, ...app.foreignRequests]).toEqual([]));

const accessible = async () => expect(await axeViolations(app.page)).toEqual([]);
const scan = (id: string) => app.page.getByLabel('Scan a tube').pressSequentially(`${id}\n`);
const litWells = async (within = '') => {
  const wells = await app.page.locator(`${within} [aria-label$=", lit"]`).all();
  return Promise.all(wells.map((well) => well.getAttribute('data-well')));
};
const outcomes = async () => {
  await user.saved();
  const { readings, design } = (await user.stored()).content;
  return readings.map(({ pool, outcome }) => `${design!.poolIds[pool]} ${outcome}`).sort();
};

// These tests follow one run from start to end, and check each of its screens with axe-core on the way.

it('refuses a bad file with its row and cause, and changes nothing', async () => {
  await user.see('No runs yet');
  await accessible();
  await user.startRun('Grid');
  await accessible();
  await user.choose('Import a list or rack scan', { name: 'list.csv', text: 'specimen,prior\nT1,0.1\nT2,1.5\n' });
  await user.see(/list\.csv, row 3/);
  await accessible();
  await user.press('Cancel');
  expect((await user.stored()).content.specimens).toEqual([]);
});

it("lights a specimen's pools, and a pool's specimens", async () => {
  await user.drop({ name: 'grid.csv', text: GRID });
  await user.press('A6: T6');
  expect(await litWells()).toEqual(['A2', 'A6']);
  await user.press('A4: pool C1');
  expect(await litWells()).toEqual(['A1', 'A4', 'A7']);
  await user.see('C1 holds 3 specimens: T1, T4 and T7.');
  await accessible();
  await user.step('Specimens');
  await user.see('<img src=x>');
  await accessible();
});

it('guides pipetting, stops a wrong or repeated tube, and goes on after a restart', async () => {
  await user.step('Pipetting');
  await scan('T1');
  await scan('T5');
  expect(await litWells()).toEqual(['A2', 'A5']);
  await accessible();
  await scan('T99');
  await user.see('T99 is not in this run');
  expect(await litWells()).toEqual([]);
  await accessible();
  await user.saved();

  await app.restart();
  await user.see('2 of 9 tubes scanned');
  expect(await litWells()).toEqual(['A2', 'A5']);
  await scan('T1');
  await user.see('T1 has already been pipetted');
  expect(await litWells()).toEqual([]);

  await user.press('Record a missed or wrong transfer…');
  await app.page.getByLabel('A5, pool C2', { exact: true }).check();
  await app.page.getByLabel('It went by mistake into').selectOption('A6, pool C3');
  await accessible();
  await user.press('Record');
  await user.see('T5 went into C3');
  await user.press('Plates and volumes');
  await accessible();
  await app.page.getByLabel('One transfer').fill('400');
  await user.press('Save');
  await user.see(/needs 1100 µL.*a tube holds 1000 µL/);
  await user.press('Undo');
});

it('takes outcomes by click and by key, undoes them, and takes no barcode for outcomes', async () => {
  const { keyboard } = app.page;
  await user.step('Outcomes');
  await user.press(/^A2: pool R2/);
  await user.press(/^A6: pool C3/);
  expect(await outcomes()).toEqual(['C3 positive', 'R2 positive']);
  await keyboard.press('ArrowLeft');
  await keyboard.press('i');
  expect(await outcomes()).toEqual(['C2 invalid', 'C3 positive', 'R2 positive']);
  await keyboard.press('Control+z');
  await user.see(/^Undone/);
  // Sent at once, as a scanner does, however busy this machine is.
  await app.page.evaluate(`for (const key of 'SPN-1')
    document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }))`);
  expect(await outcomes()).toEqual(['C3 positive', 'R2 positive']);
  await accessible();
  await user.press('Mark the 4 unread negative…');
  await user.press('Mark negative');
  await user.see('6 of 6 pools read');
});

it('decodes the design as it was really pipetted', async () => {
  await user.step('Decisions');
  // As planned, T5 would lie in the negative pool C2 and only T6 would be flagged.
  await user.see('2 awaiting confirmation');
  expect(await user.resultOf('T5').innerText()).toContain('Awaiting confirmation');
  await app.page.getByText('Statistics of this run').click();
  await app.page.getByText('Risk weights', { exact: true }).click();
  await user.see('Posterior AUC');
  await accessible();
  await user.press('T5');
  expect(await litWells('dialog')).toEqual(['A2', 'A6']);
  await accessible();
  await user.press('Close');
  await user.press('Run settings');
  await accessible();
  await user.press('Cancel');
});

it('confirms by tests alone, signs, and corrects by an amendment that keeps the original', async () => {
  const { page } = app;
  await user.step('Retests');
  await page.getByLabel('Strategy').selectOption('dorfman');
  await user
    .button(/as round 2$/)
    .and(page.locator(':enabled'))
    .waitFor();
  await accessible();
  await user.press(/as round 2$/);
  await page.getByRole('group', { name: /, T5$/ }).getByRole('button', { name: 'Positive' }).first().click();
  await user.see(/^1 of \d+ tests read/);
  await accessible();
  await user.press(/unread negative…$/);
  await user.press('Mark negative');

  await user.step('Report');
  await user.see('Positive: T5.');
  await accessible();
  await page.getByLabel('Signed by').fill('Operator A');
  await user.press('Sign and lock');
  await user.press('Amend…');
  await page.getByLabel('Reason').fill('Tube mislabelled');
  await user.press('Unlock to amend');
  await user.see('Being amended');
  await user.step('Decisions');
  await user.press('T8');
  await user.press('Override…');
  await page.getByRole('radio', { name: 'Inconclusive' }).check();
  await page.getByLabel('Reason').fill('Identity in doubt');
  await accessible();
  await user.press('Override');
  await user.see('Overridden by Operator A, from negative: Identity in doubt');
  await user.press('Close');
  await user.step('Report');
  await user.press('Sign and lock');
  await user.press('Sign anyway');
  await user.see('Corrected: Tube mislabelled');
  await accessible();

  const reportedOfT8 = async () =>
    csvRows((await app.download(() => user.press('Export CSV'))).bytes).find((row) => row.specimen === 'T8')?.reported;
  expect(await reportedOfT8()).toBe('inconclusive');
  await page.getByLabel('Version').selectOption('Version 1');
  expect(await reportedOfT8()).toBe('negative');
});

it('leads from the run to its own audit trail', async () => {
  await app.page.getByRole('link', { name: 'Audit trail' }).click();
  await user.see('Tube mislabelled');
  await user.see('Identity in doubt');
});

it('finds a specimen by its barcode', async () => {
  await app.open('#/runs');
  await app.page.getByRole('link', { name: 'Grid' }).waitFor();
  await accessible();
  await app.page.getByRole('searchbox').pressSequentially('T5\n');
  await user.resultOf('T5').waitFor();
  expect(await app.page.getByRole('rowheader').allInnerTexts()).toEqual(['T5']);
});
