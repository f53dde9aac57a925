/** Keeps the app offline, and its window on its own page. */
import type { Session, WebContents } from 'electron';
import { isAppUrl } from './app-scheme.ts';

const IN_MEMORY_URL = /^(blob|data):/;

export function confineSession(session: Session): void {
  // The spellchecker would fetch dictionaries, and an empty list is refilled at each start.
  session.setSpellCheckerLanguages([]);
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !isAppUrl(url) && !IN_MEMORY_URL.test(url) }),
  );
}

export function confineContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event) => {
    event.preventDefault();
    // A page that reloads itself comes this way too.
    if (event.url === contents.getURL()) contents.reload();
  });
}
