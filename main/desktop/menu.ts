import type { MenuItemConstructorOptions as MenuItem } from 'electron';
import type { MenuCommand } from '../service/api/index.ts';

const SEPARATOR: MenuItem = { type: 'separator' };

/** Unlike Electron's default menu, it offers neither Reload nor the developer tools. */
export function menuTemplate(platform: NodeJS.Platform, send: (command: MenuCommand) => void): MenuItem[] {
  const item = (label: string, accelerator: string, command: MenuCommand): MenuItem => ({
    label,
    accelerator,
    click: () => send(command),
  });
  const isMac = platform === 'darwin';
  const onMac = (...items: MenuItem[]): MenuItem[] => (isMac ? items : []);
  const elsewhere = (...items: MenuItem[]): MenuItem[] => (isMac ? [] : items);
  const settings = item('&Settings', 'CmdOrCtrl+,', 'settings');

  return [
    ...onMac({
      label: 'Poolwise',
      submenu: [
        { role: 'about' },
        SEPARATOR,
        settings,
        SEPARATOR,
        { role: 'hide' },
        { role: 'hideOthers' },
        { role: 'unhide' },
        SEPARATOR,
        { role: 'quit' },
      ],
    }),
    {
      label: '&File',
      submenu: [
        item('&New Run', 'CmdOrCtrl+N', 'new-run'),
        item('&Import File…', 'CmdOrCtrl+O', 'import'),
        item('&Export Report…', 'CmdOrCtrl+E', 'export-report'),
        SEPARATOR,
        ...onMac({ role: 'close' }),
        ...elsewhere(settings, SEPARATOR, { role: 'quit' }),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('&Undo', 'CmdOrCtrl+Z', 'undo'),
        item('&Redo', platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z', 'redo'),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
        SEPARATOR,
        item('&Find Specimen', 'CmdOrCtrl+F', 'find'),
      ],
    },
    {
      label: '&View',
      submenu: [
        item('&Runs', 'CmdOrCtrl+1', 'runs'),
        item('&Plan', 'CmdOrCtrl+2', 'plan'),
        item('&Forecast', 'CmdOrCtrl+3', 'forecast'),
        item('&Assays', 'CmdOrCtrl+4', 'assays'),
        SEPARATOR,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        SEPARATOR,
        { role: 'togglefullscreen' },
      ],
    },
    ...onMac({ role: 'windowMenu' }),
    { label: '&Help', role: 'help', submenu: [item('&Manual', 'F1', 'manual'), ...elsewhere({ role: 'about' })] },
  ];
}
