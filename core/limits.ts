export const MAX_SPECIMENS = 1_000_000;
export const MAX_MEMBERSHIPS = 10_000_000;
/** For a file, and for what a zipped one unpacks to. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;
