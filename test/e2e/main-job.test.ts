import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { startApp, type App } from '../support/app.ts';
import { pdfPages } from '../support/pdf.ts';
import { csvRows, fileAt, userOf } from '../support/run-screen.ts';
import { hasShared, sharedPath } from '../support/shared.ts';

let app: App;
let user: ReturnType<typeof userOf>;
beforeAll(async () => void (user = userOf((app = await startApp()))));
afterAll(() => app.close());
afterEach(() => expect([...app.consoleErrors, ...app.foreignRequests]).toEqual([]));

it("gives the example's PDF report in three clicks from the first start", async () => {
  await user.press('Open the example');
  await user.step('Report');
  const pages = pdfPages((await app.download(() => user.press('Export PDF'))).bytes);
  expect(pages).toHaveLength(96);
  expect(pages.filter((page) => !/Simulated example/i.test(page))).toEqual([]);
});

it.skipIf(!hasShared)('decodes the P-BEST run, follows the risk weights, and keeps it all over a restart', async () => {
  const { page } = app;
  const [design, results] = ['design.csv', 'results.csv'].map((name) =>
    fileAt(sharedPath('experiments/pbest-2carriers-384x48', name)),
  );
  await user.startRun('P-BEST');
  await user.drop(results, design);
  await user.see('48 of 48 pools read');
  await user.step('Decisions');
  await user.press('2 awaiting confirmation');
  const shown = page.getByRole('region', { name: 'Results' }).getByRole('rowheader');
  expect((await shown.allInnerTexts()).sort()).toEqual(['S072', 'S142']);
  const { decoded } = await user.stored();

  await page.getByRole('slider').press('End');
  await user.see('10,000 false alarms');
  await expect.poll(() => shown.count()).toBeGreaterThan(2);
  await user.saved();
  const cautious = (await page.getByRole('group', { name: 'Show only' }).innerText()).trim();

  await app.restart();
  await user.see('10,000 false alarms');
  expect((await page.getByRole('group', { name: 'Show only' }).innerText()).trim()).toBe(cautious);
  const after = await user.stored();
  expect(after.content.settings.rule).toEqual({ kind: 'costs', falseNegative: 10_000, falsePositive: 1 });
  expect(after.decoded).toEqual(decoded);

  await user.press('S072');
  const pages = pdfPages((await app.download(() => user.press("Export this specimen's PDF"))).bytes);
  expect(pages).toHaveLength(1);
  expect(pages[0]).toMatch(/S072.*Awaiting confirmation/i);
  expect(pages[0]).not.toContain('S142');
});

it('goes from a rack scan through a worklist and an instrument export to reports, with only a name typed', async () => {
  const { page } = app;
  const tubes = [...'ABCDEFGH'].flatMap((row, rowIndex) =>
    Array.from({ length: 12 }, (_, column) => ({
      well: `${row}${column + 1}`,
      barcode: `00417${100 + column * 8 + rowIndex}`,
    })),
  );
  const infected = tubes[40];
  await user.startRun('From the bench');
  await user.choose('Import a list or rack scan', {
    name: 'scan.csv',
    text: tubes.map(({ well, barcode }) => `RACK-7,${well},${barcode}\r\n`).join(''),
  });
  await user.see('Read 96 specimens');
  await user.step('Pools');
  await user.press('Generate pools');
  await user.see('Specimens in RACK-7');
  await user.step('Pipetting');
  await page.getByLabel('Document for the bench').selectOption('Hamilton worklist');
  const transfers = csvRows((await app.download(() => user.press('Export'))).bytes);

  // A robot that knows only positions, and a cycler that knows only wells.
  const filled = new Set(transfers.map((row) => row.DestPosition));
  const amplified = new Set(
    transfers.filter((row) => row.SourcePosition === infected.well).map((row) => row.DestPosition),
  );
  const line = (well: string, content: string, ct: string) =>
    `,${well[0]}${well.slice(1).padStart(2, '0')},FAM,N gene,${content},,${ct}\n`;
  const wells = [...filled].map((well) => line(well, 'Unkn', amplified.has(well) ? '28.41' : 'NaN'));
  const text = [
    ',Well,Fluor,Target,Content,Sample,Cq\n',
    ...wells,
    line('H11', 'Pos Ctrl', '24.9'),
    line('H12', 'NTC', 'NaN'),
  ].join('');
  await user.drop({ name: 'Quantification Cq Results.csv', text });
  await user.see(`${filled.size} of ${filled.size} pools read`);

  await user.step('Report');
  await user.see('Sign and lock');
  const rows = csvRows((await app.download(() => user.press('Export CSV'))).bytes);
  const companions = (barcode: string) =>
    transfers.filter((row) => row.SampleID === barcode).every((row) => amplified.has(row.DestPosition));
  expect(Object.fromEntries(rows.map((row) => [row.specimen, row.reported]))).toEqual(
    Object.fromEntries(
      tubes.map(({ barcode }) => [barcode, companions(barcode) ? 'awaiting-confirmation' : 'negative']),
    ),
  );
  expect(rows.find((row) => row.specimen === infected.barcode)?.reported).toBe('awaiting-confirmation');
  expect(pdfPages((await app.download(() => user.press('Export PDF'))).bytes)).toHaveLength(96);
  expect((await user.stored()).files.map(({ name }) => name)).toEqual(['scan.csv', 'Quantification Cq Results.csv']);
});
