import { MAX_FILE_BYTES } from './limits.ts';
import { fail, type Failure } from './result.ts';

export function callTooLarge(): Failure {
  return fail('FILE_TOO_LARGE', `The input is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
}

/** A bridge asks this before it copies a call. */
export function carriesTooLargeFile(input: unknown): boolean {
  const bytes = (input as { file?: { bytes?: unknown } } | null | undefined)?.file?.bytes;
  return ArrayBuffer.isView(bytes) && bytes.byteLength > MAX_FILE_BYTES;
}
