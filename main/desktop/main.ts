import { app, dialog, Menu } from 'electron';
import { assetPath } from '../assets.ts';
import { createService, defaultDataDirectory } from '../service/service.ts';
import { PROGRAM_VERSION } from '../version.ts';
import { APP_URL, registerAppScheme, serveAppScheme } from './app-scheme.ts';
import { CHANNELS } from './channels.ts';
import { confineContents, confineSession } from './confine.ts';
import { connectWindow } from './ipc.ts';
import { menuTemplate } from './menu.ts';
import { utilityJobs } from './utility-jobs.ts';
import { createWindow, raise } from './window.ts';

/** Electron's own handler would show a stack trace and carry on in an unknown state. */
function stopOnFault(error: unknown): void {
  dialog.showErrorBox('Poolwise has to close', `${String(error)}\n\nAll saved work is kept. Start Poolwise again.`);
  app.exit(1);
}

function start(): void {
  const service = createService({ dataDirectory: defaultDataDirectory(), jobs: utilityJobs() });
  app.on('will-quit', () => service.close());
  serveAppScheme();
  const window = createWindow();
  connectWindow(window, service);
  const template = menuTemplate(process.platform, (command) => window.webContents.send(CHANNELS.menu, command));
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  // Linux has no defaults for these.
  app.setAboutPanelOptions({
    applicationName: 'Poolwise',
    applicationVersion: PROGRAM_VERSION,
    iconPath: assetPath('icons/icon.png'),
  });
  app.on('second-instance', () => window.isDestroyed() || raise(window));
  window.loadURL(APP_URL).catch((error: NodeJS.ErrnoException) => {
    // Loading is aborted if the window closes, or the page changes its route, before it is done.
    if (!window.isDestroyed() && error.code !== 'ERR_ABORTED') stopOnFault(error);
  });
}

process.on('uncaughtException', stopOnFault);
process.on('unhandledRejection', stopOnFault);

if (app.requestSingleInstanceLock()) {
  registerAppScheme();
  app.on('session-created', confineSession);
  app.on('web-contents-created', (_event, contents) => confineContents(contents));
  app.on('window-all-closed', () => app.quit());
  // Never awaited here: `ready` itself waits for this module to finish.
  void app.whenReady().then(start);
} else {
  app.quit();
}
