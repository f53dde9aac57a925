import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { fail } from '../../core/result.ts';
import type { Service } from '../service/api/index.ts';
import { isAppUrl } from './app-scheme.ts';
import { CHANNELS } from './channels.ts';
import { saveFile } from './save-file.ts';

const FOREIGN_SENDER = fail('FOREIGN_SENDER', "Only Poolwise's own page may ask for this.");

/** Must be asked before any `await`: the frame is null once it has navigated. */
function isFromApp(event: IpcMainEvent | IpcMainInvokeEvent): boolean {
  return isAppUrl(event.senderFrame?.url);
}

/** Carries the window's calls to the service. Failures go back as data, since a thrown error would lose its code. */
export function connectWindow(window: BrowserWindow, service: Service): void {
  const contents = window.webContents;
  const running = new Map<unknown, AbortController>();

  ipcMain.handle(CHANNELS.call, async (event, callId: unknown, name: unknown, input: unknown) => {
    if (!isFromApp(event)) return FOREIGN_SENDER;
    const controller = new AbortController();
    running.set(callId, controller);
    const reply = await service.dispatch(name, input, {
      signal: controller.signal,
      onProgress: (progress) => contents.isDestroyed() || contents.send(CHANNELS.progress, callId, progress),
    });
    // A reloaded page numbers its calls afresh.
    if (running.get(callId) === controller) running.delete(callId);
    return reply;
  });
  ipcMain.on(CHANNELS.cancel, (event, callId: unknown) => {
    if (isFromApp(event)) running.get(callId)?.abort();
  });
  ipcMain.handle(CHANNELS.saveFile, (event, file: unknown) =>
    isFromApp(event) ? saveFile(window, file) : FOREIGN_SENDER,
  );

  const abandonCalls = (): void => running.forEach((controller) => controller.abort());
  contents.on('did-navigate', abandonCalls);
  contents.on('render-process-gone', abandonCalls);
}
