import { BrowserWindow, dialog } from 'electron';
import { assetPath, builtPath } from '../assets.ts';

async function offerReload(window: BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: "Poolwise's window has stopped.",
    detail: 'All saved work is kept.',
    buttons: ['Reopen', 'Quit'],
    cancelId: 1,
  });
  if (response === 0) window.webContents.reload();
  else window.close();
}

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Poolwise',
    icon: assetPath('icons/icon.png'),
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    webPreferences: {
      preload: builtPath('main/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => window.show());
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit') void offerReload(window);
  });
  return window;
}

export function raise(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
  window.focus();
}
