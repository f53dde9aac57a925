import { lexer, type Token, type Tokens } from 'marked';
import { linkTo } from '../shared/route.svelte.ts';

const SOURCES = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const IMAGES = import.meta.glob<string>('../../docs/images/*', { query: '?url', import: 'default', eager: true });

/** Pages that are not named here follow in the order of their names. */
const READING_ORDER = [
  'first-run',
  'protocols',
  'assays',
  'designs',
  'bench',
  'reports',
  'records',
  'file-formats',
  'command-line',
  'forecast',
  'method',
  'paper',
  'validation',
];

export interface Page {
  name: string;
  title: string;
  source: string;
}

function placeOf({ name }: Page): number {
  return READING_ORDER.includes(name) ? READING_ORDER.indexOf(name) : READING_ORDER.length;
}

export const PAGES: Page[] = Object.entries(SOURCES)
  .map(([path, source]) => {
    const name = path.replace(/^.*\/|\.md$/g, '');
    return { name, title: /^# (.*)/.exec(source)?.[1] ?? name, source };
  })
  .sort((a, b) => placeOf(a) - placeOf(b));

/** All but the title, which the screen shows itself. */
export function bodyOf({ source }: Page): Token[] {
  return lexer(source.replace(/^# .*/, ''));
}

/** As GitHub makes it, so that one link serves there and here. */
export function anchorOf({ text }: Pick<Tokens.Heading, 'text'>): string {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Null for anything outside the manual, which is then shown as text: the app opens no address. */
export function addressOf(href: string, from: Page): string | null {
  const [, name = from.name, anchor] = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(href) ?? [null, ''];
  if (!name || !PAGES.some((page) => page.name === name)) return null;
  return anchor ? linkTo('manual', name, anchor) : linkTo('manual', name);
}

export function imageOf(href: string): string | undefined {
  return IMAGES[`../../docs/${href}`];
}
