import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { MAX_SPECIMENS } from '../../core/limits.ts';
import { DEFAULT_ASSAY } from '../../core/run/assay.ts';
import { startApp, type App } from '../support/app.ts';
import { axeViolations } from '../support/axe.ts';
import { userOf } from '../support/run-screen.ts';

let app: App;
let user: ReturnType<typeof userOf>;
beforeAll(async () => void (user = userOf((app = await startApp()))));
afterAll(() => app.close());
afterEach(() => expect([...app.consoleErrors, ...app.foreignRequests]).toEqual([]));

const stepIsDone = (name: string) => app.page.getByRole('link', { name: new RegExp(`^${name} ?, done`) }).isVisible();
const designFile = (rows: string[]) => ({ name: 'design.csv', text: ['specimen,pool', ...rows].join('\n') });

describe('two pathogens, and long names for everything', () => {
  const FIRST = 'Severe acute respiratory syndrome coronavirus 2 (SARS-CoV-2)';
  const IDS = [1, 2, 3, 4].map((number) => `LAB-2026-12-23-000${number}`);
  const outcomesOf = async (name: string) => {
    await user.saved();
    const { readings } = (await user.stored()).content;
    return readings.filter(({ pathogen }) => pathogen === name).map(({ outcome }) => outcome);
  };

  it('keeps the steps at the top of the window', async () => {
    const pathogens = [FIRST, 'Influenza A'].map((name, index) => ({
      ...DEFAULT_ASSAY.pathogens[0],
      name,
      targets: [`T${index}`],
    }));
    const assay = await app.call('saveAssay', {
      value: { ...DEFAULT_ASSAY, name: 'Long panel name '.repeat(8).trim(), pathogens },
    });
    const run = await app.call('createRun', { name: 'Long run name '.repeat(12).trim(), assayId: assay.id });
    await app.open(`#/run/${run.id}`);
    const steps = await app.page.getByRole('navigation', { name: 'Steps of the run' }).boundingBox();
    expect(steps!.y).toBeLessThan(100);
  });

  it('finds a specimen in the list', async () => {
    await user.drop(designFile(IDS.map((id, index) => `${id},Long-pool-name-${index < 2 ? 1 : 2}`)));
    await user.see('Read 2 pools');
    await user.step('Specimens');
    await app.page.getByRole('searchbox').fill('0003');
    expect(await app.page.getByRole('rowheader').allInnerTexts()).toEqual([IDS[2]]);
  });

  it('takes a scan while the keyboard is on a button', async () => {
    await user.step('Pipetting');
    await app.page.keyboard.type(`${IDS[0]}\n`);
    await user.press('Record a missed or wrong transfer…');
    await user.press('Cancel');
    await app.page.keyboard.type(`${IDS[2]}\n`);
    await user.see('2 of 4 tubes scanned');
    expect(await app.page.locator('[aria-label$=", lit"]').getAttribute('data-well')).toBe('A2');
  });

  it('lets neither Enter nor one key too many change an outcome', async () => {
    await user.step('Outcomes');
    await app.page.locator('[data-well=A1]:focus').waitFor();
    await app.page.keyboard.type('n\n');
    expect(await outcomesOf(FIRST)).toEqual(['negative']);
    await app.page.keyboard.type('pn');
    await user.see("is the plate's last pool");
    expect(await outcomesOf(FIRST)).toEqual(['negative', 'positive']);
    await user.press('Dismiss');
    await app.page.locator('[data-well=A2]').focus();
    await app.page.keyboard.press('Control+z');
    await user.see(/^Undone/);
    await app.page.keyboard.press('p');
    expect(await outcomesOf(FIRST)).toEqual(['negative', 'positive']);
  });

  it('says that the other pathogen is not read, wherever the user is', async () => {
    await user.see('For Influenza A, 2 pools are not read');
    expect(await stepIsDone('Pipetting')).toBe(true);
    expect(await stepIsDone('Outcomes')).toBe(false);
    expect(await axeViolations(app.page)).toEqual([]);
    await user.step('Report');
    await user.see('No outcome was entered for Influenza A');
    await user.step('Outcomes');
    await user.press('Switch to Influenza A');
    await app.page.keyboard.type('nn');
    expect(await outcomesOf('Influenza A')).toEqual(['negative', 'negative']);
    expect(await stepIsDone('Outcomes')).toBe(true);
  });

  it('shows identifiers whole, and explains one scanned specimen after another', async () => {
    await user.step('Decisions');
    await user.see(`For ${FIRST}, 2 specimens have no final result`);
    const shown = user.resultOf(IDS[0]).getByTitle(IDS[0]);
    expect(await shown.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
    for (const id of IDS.slice(0, 2)) {
      await app.page.keyboard.type(`${id}\n`);
      await user.see(`${id}: why this call for Influenza A?`);
      await app.page.keyboard.press('Enter');
      await app.page.getByRole('dialog').waitFor({ state: 'detached' });
    }
  });

  it('counts a new round as not pipetted', async () => {
    await user.step('Retests');
    await user.press(/as round 2$/);
    await user.see('Pipette this round');
    expect(await stepIsDone('Pipetting')).toBe(false);
  });

  it('finds a specimen with Ctrl+F from inside a run', async () => {
    await app.page.keyboard.press('Control+f');
    await app.page.locator('[type=search]:focus').waitFor();
  });
});

it('leads from plate to plate in a run of several', async () => {
  await user.startRun('Two plates');
  await user.drop(designFile(Array.from({ length: 96 }, (_, index) => `S${index + 1},P${index + 1}`)));
  await user.press('H12: S96');
  await user.see('Pools in Round1_Plate2');
  await user.step('Outcomes');
  await user.see('0 of 94 pools read');
  await user.press('Next unread plate: Round1_Plate2');
  await app.page.keyboard.type('n');
  await user.see('1 of 2 pools read');
});

it('refuses a list past the limit without sending it, and then takes another', async () => {
  await user.startRun('Too many');
  const sent: string[] = [];
  app.page.on('request', (request) => sent.push(request.url()));
  await user.drop({ name: 'list.csv', text: `specimen\n${'S1\n'.repeat(MAX_SPECIMENS + 1)}` });
  await user.see('list.csv: the file holds more than the limit of 1,000,000 specimens in a run.');
  expect(await axeViolations(app.page)).toEqual([]);
  expect(sent.filter((url) => url.endsWith('/call'))).toEqual([]);
  await app.page.keyboard.press('Escape');
  await user.drop(designFile(['S1,P1', 'S2,P1']));
  await user.see('Read 1 pool from design.csv');
});
