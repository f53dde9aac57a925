import type { HostBridge } from '../../main/service/api/index.ts';
import { loopbackBridge } from './loopback.ts';

declare global {
  interface Window {
    /** Put there by Electron's preload. */
    poolwise?: HostBridge;
  }
}

export function connectHost(): HostBridge {
  return window.poolwise ?? loopbackBridge(document.baseURI);
}
