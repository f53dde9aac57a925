import type { MenuItemConstructorOptions } from 'electron';
import { expect, it } from 'vitest';
import { menuTemplate } from '../../../main/desktop/menu.ts';

it.each(['darwin', 'win32', 'linux'] as const)('gives each command one shortcut of its own on %s', (platform) => {
  const sent: string[] = [];
  const items = menuTemplate(platform, (command) => sent.push(command)).flatMap(
    ({ submenu }) => (submenu ?? []) as MenuItemConstructorOptions[],
  );
  const commands = items.filter(({ click }) => click);
  for (const { click } of commands) (click as () => void)();

  expect(sent.sort().join(' ')).toBe(
    'assays export-report find forecast import manual new-run plan redo runs settings undo',
  );
  expect(new Set(commands.map(({ accelerator }) => accelerator)).size).toBe(commands.length);
  expect(items.filter(({ role }) => role === 'quit')).toHaveLength(1);
});
