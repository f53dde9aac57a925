import { constants, inflateRawSync } from 'node:zlib';
import type { Inflate } from '../core/formats/table/inflater.ts';

export const zlibInflater: Inflate = (packed, size) => {
  try {
    // One chunk saves a copy. Data that is cut short fails the archive's checksum.
    const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
    const bytes = inflateRawSync(packed, {
      chunkSize,
      maxOutputLength: Math.max(size, 1),
      finishFlush: constants.Z_SYNC_FLUSH,
    });
    return bytes.length > size ? null : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return null;
    throw error;
  }
};
