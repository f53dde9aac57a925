import type { IncomingMessage, ServerResponse } from 'node:http';
import { callTooLarge } from '../../core/call-size.ts';
import { MAX_FILE_BYTES } from '../../core/limits.ts';
import { fail } from '../../core/result.ts';
import { CALL_HEADER, encodeFrame, MAX_CALL_BYTES, readFrames, type Answer } from '../../core/wire.ts';
import { SECURITY_HEADERS } from '../bundle.ts';
import type { Service } from '../service/api/index.ts';

const FRAME_HEADERS = { ...SECURITY_HEADERS, 'content-type': 'application/octet-stream' };

function send(response: ServerResponse, answer: Answer): void {
  if (response.writableEnded) return;
  const parts = encodeFrame(answer);
  response.cork();
  for (const part of parts) response.write(part);
  response.uncork();
  if ('reply' in answer) response.end();
}

function refuse(response: ServerResponse, status: number, answer: Answer): void {
  // Closing the connection saves reading the rest of the body.
  send(response.writeHead(status, { ...FRAME_HEADERS, connection: 'close' }), answer);
}

/** Null for what is no call, and for one whose head announces a file past the limit. */
async function readCall(request: IncomingMessage): Promise<{ name?: unknown; input?: unknown } | null> {
  try {
    const { value } = await readFrames(request, MAX_CALL_BYTES, MAX_FILE_BYTES).next();
    return typeof value === 'object' ? value : null;
  } catch {
    return null;
  }
}

/** Carries calls to the service, and their progress and replies back. */
export class CallCarrier {
  private readonly service: Pick<Service, 'dispatch'>;
  private readonly running = new Map<string, AbortController>();
  private callCount = 0;

  constructor(service: Pick<Service, 'dispatch'>) {
    this.service = service;
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const length = Number(request.headers['content-length']);
    const call = length > MAX_CALL_BYTES ? null : await readCall(request);
    if (!call && length > MAX_FILE_BYTES) return refuse(response, 413, { reply: callTooLarge() });
    if (!call) return refuse(response, 400, { reply: fail('BAD_REQUEST', 'The request could not be read.') });
    request.resume();

    const callNumber = String(++this.callCount);
    const controller = new AbortController();
    this.running.set(callNumber, controller);
    // A page that is closed or reloaded leaves no work running.
    response.on('close', () => response.writableEnded || controller.abort());
    response.writeHead(200, { ...FRAME_HEADERS, [CALL_HEADER]: callNumber }).flushHeaders();
    try {
      const reply = await this.service.dispatch(call.name, call.input, {
        signal: controller.signal,
        onProgress: (progress) => send(response, { progress }),
      });
      send(response, { reply });
    } finally {
      this.running.delete(callNumber);
    }
  }

  /** The call still gets its reply, which tells the page whether it was stopped in time. */
  cancel(callNumber: string): void {
    this.running.get(callNumber)?.abort();
  }
}
