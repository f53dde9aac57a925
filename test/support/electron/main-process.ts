/** Loads a built app's main script against the double, then does what the test's process asks. */
import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';
import { app, becomeReady, hooks, ipcMain, type MenuItem } from './double.ts';
import { observed, userChoices } from './state.ts';

/** The frame is gone after the first await, as it is once a page has navigated. */
function fromFrame<T>(url: string, handle: (event: object) => T) {
  const event: { senderFrame: object | null } = { senderFrame: { url } };
  const result = handle(event);
  event.senderFrame = null;
  return result;
}

function itemsOf(menu: MenuItem[]): MenuItem[] {
  return menu.flatMap((item) => (item.submenu ? itemsOf(item.submenu) : item));
}

/** What Electron does where no handler is set. */
function askSession<T>(name: string, byDefault: T, ...args: unknown[]) {
  const handler = hooks.session.get(name) as ((...args: unknown[]) => T) | undefined;
  return new Promise<T>((answer) => {
    const returned = handler ? handler(...args, answer) : byDefault;
    if (returned !== undefined) answer(returned);
  });
}

const controls = {
  observed: () => observed,
  async invoke(frameUrl: string, channel: string, args: unknown[]) {
    return fromFrame(frameUrl, (event) => hooks.ipc.get(channel)!(event, ...structuredClone(args)));
  },
  send: (frameUrl: string, channel: string, args: unknown[]) =>
    fromFrame(frameUrl, (event) => ipcMain.emit(channel, event, ...structuredClone(args))),
  async fetch(url: string) {
    const response = await hooks.protocols.get(new URL(url).protocol.slice(0, -1))!(new Request(url));
    return { status: response.status, headers: Object.fromEntries(response.headers), bytes: await response.bytes() };
  },
  isRequestCancelled: async (url: string) => (await askSession('beforeRequest', { cancel: false }, { url })).cancel,
  permissionAnswers: (permission: string) =>
    Promise.all(['permissionRequest', 'permissionCheck'].map((name) => askSession(name, true, {}, permission))),
  windowOpenAction: () => hooks.windowOpen().action,
  isNavigationPrevented(url: string) {
    let prevented = false;
    hooks.windows[0].webContents.emit('will-navigate', { url, preventDefault: () => (prevented = true) });
    return prevented;
  },
  menuRoles: () => itemsOf(hooks.menu).flatMap(({ role }) => role ?? []),
  press: (keys: string) => itemsOf(hooks.menu).find(({ accelerator }) => accelerator === keys)!.click!(),
  chooseSavePath: (path: string) => (userChoices.savePath = path),
  minimizeAndStartAgain() {
    observed.minimized = true;
    app.emit('second-instance');
  },
  crashPage: () => hooks.windows[0].webContents.emit('render-process-gone', {}, { reason: 'oom' }),
  throwUncaught: (message: string) =>
    void setImmediate(() => {
      throw new Error(message);
    }),
  closeWindow: () => void setImmediate(() => app.emit('window-all-closed')),
};

export type Controls = typeof controls;

process.on('message', async ({ id, name, args }: { id: number; name: keyof Controls; args: unknown[] }) => {
  try {
    const value = await (controls[name] as (...args: unknown[]) => unknown)(...args);
    process.send!({ event: `answer ${id}`, args: [{ value: structuredClone(value) }] });
  } catch (error) {
    // Electron keeps only the text of an error that a handler throws.
    process.send!({ event: `answer ${id}`, args: [{ error: String(error) }] });
  }
});
process.on('disconnect', () => process.exit(1));

const double = new URL('./double.ts', import.meta.url).href;
registerHooks({ resolve: (specifier, context, next) => next(specifier === 'electron' ? double : specifier, context) });

await import(pathToFileURL(process.argv[2]).href);
becomeReady();
