import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export const LOOPBACK = '127.0.0.1';

/**
 * The token is the first part of every path. A cookie would not do: the browser would send it to any other user's
 * server on this computer, whatever its port.
 */
export function makeToken(): string {
  return randomBytes(24).toString('hex');
}

function isToken(given: string, token: string): boolean {
  const [givenBytes, tokenBytes] = [Buffer.from(given), Buffer.from(token)];
  return givenBytes.length === tokenBytes.length && timingSafeEqual(givenBytes, tokenBytes);
}

/** The request's path after the token; null if it lacks the token, or comes by another name or from another site. */
export function admittedPath(request: IncomingMessage, token: string): string | null {
  const { host, origin } = request.headers;
  const ownHosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${request.socket.localPort}`).host);
  if (host === undefined || !ownHosts.includes(host)) return null;
  // Browsers name the origin of every POST, but not of a page's own GET.
  if ((origin !== undefined || request.method === 'POST') && origin !== `http://${host}`) return null;
  const [, given = '', path = ''] = /^\/([^/?]*)([^?]*)/.exec(request.url ?? '') ?? [];
  return isToken(given, token) ? path : null;
}
