/** The renderer's built files, as both hosts serve them. */
import { readFile } from 'node:fs/promises';
import { extname, resolve, sep } from 'node:path';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // Svelte writes some styles as attributes.
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'content-security-policy': CONTENT_SECURITY_POLICY,
  'cache-control': 'no-store',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};

export interface BundleFile {
  bytes: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** `urlPath` is still percent-encoded, and starts with a slash. Null for anything but a file inside the bundle. */
export async function readBundleFile(bundleDirectory: string, urlPath: string): Promise<BundleFile | null> {
  try {
    const path = resolve(bundleDirectory, `.${urlPath === '/' ? '/index.html' : decodeURIComponent(urlPath)}`);
    if (!path.startsWith(resolve(bundleDirectory) + sep)) return null;
    const mediaType = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
    return { bytes: await readFile(path), headers: { ...SECURITY_HEADERS, 'content-type': mediaType } };
  } catch {
    return null;
  }
}
