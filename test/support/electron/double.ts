/**
 * Stands in for the module `electron` in the main process. It is not Electron: it keeps to the behaviour that
 * Electron's documentation and source describe, awkward parts included, for the calls that the shell makes.
 */
import { EventEmitter } from 'node:events';
import { notify, observed, userChoices } from './state.ts';

export { utilityProcess } from './utility-process.ts';

type Listener = (...args: never[]) => unknown;
export interface MenuItem {
  label?: string;
  role?: string;
  accelerator?: string;
  click?: () => void;
  submenu?: MenuItem[];
}

/** The shell's callbacks, for the driver to call. */
export const hooks = {
  protocols: new Map<string, (request: Request) => Promise<Response>>(),
  ipc: new Map<string, (...args: unknown[]) => unknown>(),
  session: new Map<string, Listener>(),
  menu: [{ role: 'reload' }, { role: 'toggleDevTools' }] as MenuItem[],
  windowOpen: () => ({ action: 'allow' }),
  windows: [] as BrowserWindow[],
};

const ready = Promise.withResolvers<undefined>();
let exiting = false;

function needReady(what: string) {
  if (!observed.ready) throw new Error(`${what} cannot be used before app is ready`);
}

export const app = Object.assign(new EventEmitter(), {
  whenReady: () => ready.promise,
  requestSingleInstanceLock: () => !process.env.DOUBLE_SECOND_INSTANCE,
  getPath: (name: string) => `/${name}`,
  setAboutPanelOptions: (options: object) => (observed.about = options),
  exit(code: number) {
    exiting = true;
    notify('exit', [], () => process.exit(code));
  },
  quit() {
    app.emit('will-quit');
    app.exit(0);
  },
});

/** Called once the entry module has finished, as in Electron: a top-level await of `whenReady` never ends. */
export function becomeReady() {
  if (exiting) return;
  observed.ready = true;
  app.emit('session-created', {
    setSpellCheckerLanguages: (languages: string[]) => (observed.spellCheckerLanguages = languages),
    setPermissionRequestHandler: (handler: Listener) => hooks.session.set('permissionRequest', handler),
    setPermissionCheckHandler: (handler: Listener) => hooks.session.set('permissionCheck', handler),
    webRequest: { onBeforeRequest: (handler: Listener) => hooks.session.set('beforeRequest', handler) },
  });
  ready.resolve(undefined);
}

export const protocol = {
  registerSchemesAsPrivileged(schemes: object[]) {
    if (observed.ready) throw new Error('schemes must be registered before app is ready');
    observed.schemes = schemes;
  },
  handle(scheme: string, handler: (request: Request) => Promise<Response>) {
    needReady('protocol');
    hooks.protocols.set(scheme, handler);
  },
};

export const ipcMain = Object.assign(new EventEmitter(), {
  handle(channel: string, handler: (...args: unknown[]) => unknown) {
    if (hooks.ipc.has(channel)) throw new Error(`Attempted to register a second handler for '${channel}'`);
    hooks.ipc.set(channel, handler);
  },
});

export const Menu = {
  buildFromTemplate: (template: MenuItem[]) => template,
  setApplicationMenu: (menu: MenuItem[]) => (hooks.menu = menu),
};

export const dialog = {
  async showSaveDialog(_window: BrowserWindow, { defaultPath }: { defaultPath?: string }) {
    observed.offeredPaths.push(defaultPath);
    return { canceled: userChoices.savePath === '', filePath: userChoices.savePath };
  },
  showMessageBox: async () => ({ response: 0 }),
  showErrorBox: (title: string, content: string) => notify('errorBox', [`${title}: ${content}`]),
};

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    getURL: () => observed.url,
    isDestroyed: () => false,
    send: (channel: string, ...args: unknown[]) => notify('ipc', [channel, ...structuredClone(args)]),
    setWindowOpenHandler: (handler: typeof hooks.windowOpen) => (hooks.windowOpen = handler),
    reload: () => {
      observed.reloads++;
      this.webContents.emit('did-navigate');
    },
  });

  constructor({ webPreferences }: { webPreferences: Record<string, unknown> }) {
    super();
    needReady('BrowserWindow');
    observed.webPreferences = webPreferences;
    hooks.windows.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }

  async loadURL(url: string) {
    observed.url = url;
    const response = await hooks.protocols.get(new URL(url).protocol.slice(0, -1))!(new Request(url));
    if (!response.ok) throw new Error(`${url} could not be loaded`);
    this.webContents.emit('did-navigate');
    this.emit('ready-to-show');
    notify('loaded');
  }

  isDestroyed = () => false;
  isMinimized = () => observed.minimized;
  restore = () => (observed.minimized = false);
  show = () => (observed.visible = true);
  focus = () => (observed.focused = true);
}
