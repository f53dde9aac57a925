/** The messages between the preload and the main process. */
export const CHANNELS = {
  call: 'poolwise:call',
  cancel: 'poolwise:cancel',
  progress: 'poolwise:progress',
  saveFile: 'poolwise:save-file',
  menu: 'poolwise:menu',
} as const;
