import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fail, ok, type Result } from '../../core/result.ts';
import { CALL_HEADER } from '../../core/wire.ts';
import { readBundleFile, SECURITY_HEADERS } from '../bundle.ts';
import type { Service } from '../service/api/index.ts';
import { CallCarrier } from './calls.ts';
import { admittedPath, LOOPBACK, makeToken } from './guard.ts';

export interface BrowserHostOptions {
  service: Pick<Service, 'dispatch'>;
  bundleDirectory: string;
  /** 0 takes any free port. */
  port: number;
}

export interface BrowserHost {
  /** Holds this start's token. */
  address: string;
  close(): void;
}

const NOT_ADMITTED = 'Open the whole address that Poolwise printed when it started. It changes at each start.';

/** Longer than a browser keeps an idle connection, so that the host never closes one as a call sets out on it. */
const KEEP_ALIVE_MS = 10 * 60_000;

const LISTEN_FAILURES: Record<string, string> = {
  EADDRINUSE: 'another program is using it',
  EACCES: 'you may not open it',
};

function sendText(response: ServerResponse, status: number, text: string): void {
  const headers = { ...SECURITY_HEADERS, 'content-type': 'text/plain; charset=utf-8', connection: 'close' };
  response.writeHead(status, headers).end(`${text}\n`);
}

/** Serves the renderer and the service to a browser on this computer. */
export async function startBrowserHost(options: BrowserHostOptions): Promise<Result<BrowserHost>> {
  const token = makeToken();
  const calls = new CallCarrier(options.service);

  async function route(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const path = admittedPath(request, token);
    if (path === null) return sendText(response, 403, NOT_ADMITTED);
    if (request.method === 'POST' && path === '/call') return calls.answer(request, response);
    if (request.method === 'POST' && path === '/cancel') {
      calls.cancel(String(request.headers[CALL_HEADER]));
      return response.writeHead(204, SECURITY_HEADERS).end();
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') return sendText(response, 405, 'Not allowed.');
    if (path === '') return response.writeHead(307, { ...SECURITY_HEADERS, location: `/${token}/` }).end();
    const file = await readBundleFile(options.bundleDirectory, path);
    return file ? response.writeHead(200, file.headers).end(file.bytes) : sendText(response, 404, 'Not found.');
  }

  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    // The page reports a broken connection; nothing is logged, since an error may quote patient data.
    route(request, response).catch(() => response.destroy());
  });
  try {
    await once(server.listen(options.port, LOOPBACK), 'listening');
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return fail('PORT_UNAVAILABLE', `Port ${options.port} cannot be used: ${LISTEN_FAILURES[code] ?? message}.`);
  }
  return ok({
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  });
}
