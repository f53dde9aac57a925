import { contextBridge, ipcRenderer } from 'electron';
import { callTooLarge, carriesTooLargeFile } from '../../core/call-size.ts';
import type { Progress, ReportProgress } from '../../core/progress.ts';
import type { HostBridge, MenuCommand } from '../service/api/index.ts';
import { CHANNELS } from './channels.ts';

const progressListeners = new Map<number, ReportProgress>();
ipcRenderer.on(CHANNELS.progress, (_event, callId: number, progress: Progress) =>
  progressListeners.get(callId)?.(progress),
);

const bridge: HostBridge = {
  kind: 'desktop',
  async call(callId, name, input, onProgress) {
    if (carriesTooLargeFile(input)) return callTooLarge();
    progressListeners.set(callId, onProgress);
    try {
      return await ipcRenderer.invoke(CHANNELS.call, callId, name, input);
    } finally {
      progressListeners.delete(callId);
    }
  },
  cancel: (callId) => ipcRenderer.send(CHANNELS.cancel, callId),
  saveFile: (file) => ipcRenderer.invoke(CHANNELS.saveFile, file),
  // Neither the event nor what `on` returns may reach the page: both lead to ipcRenderer.
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.menu, (_event, command: MenuCommand) => listener(command)),
};

contextBridge.exposeInMainWorld('poolwise', bridge);
