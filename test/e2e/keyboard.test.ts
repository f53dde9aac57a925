import { afterAll, beforeAll, expect, it } from 'vitest';
import { listPools } from '../../core/design/design.ts';
import { startApp, type App } from '../support/app.ts';
import { pdfPages } from '../support/pdf.ts';
import { userOf } from '../support/run-screen.ts';

let app: App;
beforeAll(async () => void (app = await startApp()));
afterAll(() => app.close());

const MOST_TABS = 60;

it('takes 96 specimens from their list to signed reports by keyboard alone', async () => {
  const { page } = app;
  const { keyboard } = page;
  const user = userOf(app);
  const ids = Array.from({ length: 96 }, (_, index) => `0${7001 + index}`);
  const infected = [11, 58];

  async function tabTo(target: ReturnType<typeof page.locator>) {
    await target.waitFor();
    const focused = target.and(page.locator(':focus'));
    for (let tabs = 0; tabs < MOST_TABS && (await focused.count()) === 0; tabs++) await keyboard.press('Tab');
    expect(await focused.count()).toBe(1);
  }

  async function press(name: string | RegExp) {
    await tabTo(user.button(name).and(page.locator(':enabled')));
    await keyboard.press('Enter');
  }

  async function typeOutcomes(round: number) {
    const { design, poolRounds } = (await user.stored()).content;
    const pools = listPools(design!).filter((_, pool) => poolRounds[pool] === round);
    await keyboard.press('Alt+4');
    await user.see(`0 of ${pools.length} pools read`);
    for (const members of pools) await keyboard.press(members.some((member) => infected.includes(member)) ? 'p' : 'n');
    await user.see(`${pools.length} of ${pools.length} pools read`);
  }

  await press('New run');
  await page.getByLabel('Run name').waitFor();
  await keyboard.type('Keyboard run\n');
  await user.see('No specimens yet');
  await keyboard.type([...ids, ids[3]].map((id) => `${id}\n`).join(''));
  await user.see(`${ids[3]} is already in the list`);
  await page.getByRole('heading', { name: '96 specimens' }).waitFor();

  await keyboard.press('Alt+2');
  await press('Generate pools');
  await user.see('Sure to resolve');
  await typeOutcomes(1);
  await keyboard.press('Alt+6');
  await press(/as round 2$/);
  await user.see(/^0 of \d+ tests read/);
  await typeOutcomes(2);

  await keyboard.press('Alt+7');
  await tabTo(page.getByLabel('Signed by'));
  await keyboard.type('Operator A\n');
  await user.see('Signed and locked');
  await tabTo(user.button('Export PDF'));
  const pages = pdfPages((await app.download(() => keyboard.press('Enter'))).bytes);

  expect(pages.map((text) => ids.find((id) => text.includes(id)))).toEqual(ids);
  expect(pages.flatMap((text, index) => (text.includes('was detected') ? [index] : []))).toEqual(infected);
  expect(pages.filter((text) => text.includes('was not detected'))).toHaveLength(94);
  expect(pages.filter((text) => !text.includes('Operator A') || /preliminary/i.test(text))).toEqual([]);
  expect([...app.consoleErrors, ...app.foreignRequests]).toEqual([]);
});
