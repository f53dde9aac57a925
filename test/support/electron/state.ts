/** What the shell has done to the double. */
export const observed = {
  ready: false,
  schemes: [] as object[],
  spellCheckerLanguages: ['en-US'],
  webPreferences: {} as Record<string, unknown>,
  about: {},
  url: '',
  reloads: 0,
  visible: false,
  minimized: false,
  focused: false,
  offeredPaths: [] as (string | undefined)[],
  /** The utility processes that are alive. */
  jobPids: [] as number[],
};

/** What the user will answer. An empty path dismisses the save dialog. */
export const userChoices = { savePath: '' };

/** Tells the test's process. */
export function notify(event: string, args: unknown[] = [], then?: () => void) {
  process.send!({ event, args }, then);
}
