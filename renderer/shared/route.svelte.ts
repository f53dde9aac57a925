function readAddress(): string[] {
  try {
    return location.hash.startsWith('#/') ? location.hash.slice(2).split('/').map(decodeURIComponent) : [];
  } catch {
    return [];
  }
}

/** Where the user is, as the parts of the address's fragment: ['run', id, 'outcomes']. */
export const route: { parts: string[] } = $state({ parts: readAddress() });

addEventListener('hashchange', () => (route.parts = readAddress()));

export function linkTo(...parts: string[]): string {
  return `#/${parts.map(encodeURIComponent).join('/')}`;
}

export function navigate(...parts: string[]): void {
  location.hash = linkTo(...parts);
  route.parts = parts;
}

/** Like `navigate`, but Back skips the address that is left. */
export function redirect(...parts: string[]): void {
  location.replace(linkTo(...parts));
  route.parts = parts;
}
