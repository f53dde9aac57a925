import { protocol } from 'electron';
import { builtPath } from '../assets.ts';
import { readBundleFile, SECURITY_HEADERS } from '../bundle.ts';

const SCHEME = 'poolwise';
const HOST = 'app';

export const APP_URL = `${SCHEME}://${HOST}/`;

/** Node gives a custom scheme the origin "null", so the parts are compared. */
export function isAppUrl(url: string | undefined): boolean {
  const parsed = URL.parse(url ?? '');
  return parsed?.protocol === `${SCHEME}:` && parsed.host === HOST;
}

/** Once, before `ready`. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function serveAppScheme(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isAppUrl(url) ? await readBundleFile(builtPath('renderer'), new URL(url).pathname) : null;
    return file
      ? new Response(file.bytes, { headers: file.headers })
      : new Response('Not found.', { status: 404, headers: SECURITY_HEADERS });
  });
}
