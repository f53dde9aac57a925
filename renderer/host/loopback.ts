import { callTooLarge, carriesTooLargeFile } from '../../core/call-size.ts';
import type { OutputFile } from '../../core/formats/files.ts';
import type { ReportProgress } from '../../core/progress.ts';
import { fail, ok, type Result } from '../../core/result.ts';
import { byteLengthOf, CALL_HEADER, encodeFrame, MAX_CALL_BYTES, readFrames, type Answer } from '../../core/wire.ts';
import type { HostBridge } from '../../main/service/api/index.ts';

/** A browser opens six connections to a host; one is kept free, so that a cancel never waits behind its own call. */
const MAX_OPEN_CALLS = 5;
const DOWNLOAD_LIFE_MS = 60_000;

const HOST_GONE = fail(
  'HOST_UNREACHABLE',
  'Poolwise is not answering. Start it again, and open the address that it prints. All saved work is kept.',
);
const HOST_RESTARTED = fail(
  'HOST_UNREACHABLE',
  'Poolwise was started again, and this page is out of date. Open the new address that it printed.',
);

async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

async function exchange(
  address: string,
  body: Blob,
  onProgress: ReportProgress,
  cancelled: Promise<void>,
): Promise<Result<unknown>> {
  const response = await fetch(new URL('call', address), { method: 'POST', body });
  if (response.status === 403 || !response.body) return HOST_RESTARTED;
  const headers = { [CALL_HEADER]: response.headers.get(CALL_HEADER) ?? '' };
  // If the cancel cannot be sent, the call's own reply says why.
  cancelled.then(() => fetch(new URL('cancel', address), { method: 'POST', headers })).catch(() => null);
  let reply: Result<unknown> = HOST_GONE;
  for await (const answer of readFrames(chunksOf(response.body)) as AsyncGenerator<Answer>) {
    if ('reply' in answer) reply = answer.reply;
    else onProgress(answer.progress);
  }
  return reply;
}

function download({ name, mediaType, bytes }: OutputFile): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mediaType }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE_MS);
}

/** The page's side of the browser host at `address`. */
export function loopbackBridge(address: string): HostBridge {
  const cancels = new Map<number, () => void>();
  const waiting: (() => void)[] = [];
  let openCalls = 0;

  async function inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (openCalls < MAX_OPEN_CALLS) openCalls++;
    else await new Promise<void>((resume) => waiting.push(resume));
    try {
      return await work();
    } finally {
      const resume = waiting.shift();
      if (resume) resume();
      else openCalls--;
    }
  }

  return {
    kind: 'browser',
    async call(callId, name, input, onProgress) {
      if (carriesTooLargeFile(input)) return callTooLarge();
      // Electron refuses what cannot be cloned, such as a Svelte state proxy; the two hosts must agree.
      const parts = encodeFrame({ name, input: structuredClone(input) });
      if (byteLengthOf(parts) > MAX_CALL_BYTES) return callTooLarge();
      const body = new Blob(parts as Uint8Array<ArrayBuffer>[]);
      const cancelled = new Promise<void>((cancel) => cancels.set(callId, cancel));
      try {
        return await inTurn(() => exchange(address, body, onProgress, cancelled));
      } catch {
        return HOST_GONE;
      } finally {
        cancels.delete(callId);
      }
    },
    cancel: (callId) => cancels.get(callId)?.(),
    async saveFile(file) {
      download(file);
      return ok(true);
    },
    onMenu() {
      // A browser tab has no menu of ours.
    },
  };
}
