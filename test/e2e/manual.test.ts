import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startApp, type App } from '../support/app.ts';
import { axeViolations } from '../support/axe.ts';

const DOCS = resolve(import.meta.dirname, '../../docs');
const PAGES = readdirSync(DOCS).flatMap((file) => (file.endsWith('.md') ? [file.slice(0, -3)] : []));

let app: App;
beforeAll(async () => void (app = await startApp()));
afterAll(() => app.close());

it('shows every page offline, with its pictures, and with links that lead somewhere', async () => {
  const { page } = app;
  const places = new Set<string>();
  const links = new Set<string>();
  for (const name of PAGES) {
    const source = readFileSync(resolve(DOCS, `${name}.md`), 'utf8');
    const title = /^# (.*)/.exec(source)![1];
    await page.getByRole('link', { name: 'Manual', exact: true }).click();
    await page
      .getByRole('navigation', { name: 'Pages of the manual' })
      .getByRole('link', { name: title, exact: true })
      .click();
    await page.getByRole('heading', { level: 1, name: title }).waitFor();

    await page.evaluate('Promise.all([...document.images].map((image) => image.decode()))');
    expect(await page.locator('article img').count()).toBe(source.match(/!\[/g)?.length ?? 0);
    places.add(name);
    for (const id of await page.evaluate<string[]>(
      `[...document.querySelectorAll('article [id]')].map(({ id }) => id)`,
    )) {
      places.add(`${name}#${id}`);
    }
    for (const [, target, anchor = ''] of source.matchAll(/\]\((?=[\w-]+\.md|#)(?:([\w-]+)\.md)?(#[^)]*)?\)/g)) {
      links.add((target ?? name) + anchor);
    }
    if (['first-run', 'file-formats'].includes(name)) expect(await axeViolations(page)).toEqual([]);
  }
  expect([...links].filter((link) => !places.has(link))).toEqual([]);
  expect([...app.consoleErrors, ...app.foreignRequests]).toEqual([]);
});
