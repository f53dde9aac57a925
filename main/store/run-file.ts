/** The envelope of an exported run: gzip of two lines of JSON, a heading and the run. */
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import type { InputFile } from '../../core/formats/files.ts';
import { MAX_FILE_BYTES } from '../../core/limits.ts';
import { fail, ok, type Failure, type Result } from '../../core/result.ts';
import { sha256 } from './audit.ts';

const FORMAT = 'poolwise-run';
export const RUN_FILE_VERSION = 1;
const LONGEST_HEADING = 1000;
const LIMIT = `the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`;

const headingSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1), sha256: z.string().optional() });

/** Typed arrays become plain lists, whose numbers JSON keeps to the last bit. */
function plainArrays(_key: string, value: unknown): unknown {
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

export function packRunFile(run: unknown): Result<Uint8Array> {
  const tooLarge = fail('FILE_TOO_LARGE', `The run is larger than ${LIMIT} for one file. Move it in a backup instead.`);
  let body: Buffer;
  try {
    body = Buffer.from(JSON.stringify(run, plainArrays));
  } catch (error) {
    if (error instanceof RangeError) return tooLarge;
    throw error;
  }
  const heading = Buffer.from(
    `${JSON.stringify({ format: FORMAT, version: RUN_FILE_VERSION, sha256: sha256(body) })}\n`,
  );
  return heading.length + body.length > MAX_FILE_BYTES ? tooLarge : ok(gzipSync(Buffer.concat([heading, body])));
}

/** Gives the run as the file holds it. The caller checks it. */
export function unpackRunFile({ name, bytes }: InputFile): Result<unknown> {
  const refuse = (code: string, cause: string): Failure => fail(code, `${name}: ${cause}.`, { file: name });
  try {
    const unpacked = gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES, chunkSize: 2 ** 20 });
    const headingEnd = unpacked.subarray(0, LONGEST_HEADING).indexOf('\n');
    const heading = headingSchema.parse(JSON.parse(unpacked.toString('utf8', 0, headingEnd)));
    if (heading.version > RUN_FILE_VERSION) {
      const cause = `a newer version of Poolwise exported it (format ${heading.version}; this version reads up to ${RUN_FILE_VERSION}). Update Poolwise`;
      return refuse('FILE_TOO_NEW', cause);
    }
    const body = unpacked.subarray(headingEnd + 1);
    if (sha256(body) !== heading.sha256) return refuse('BAD_RUN_FILE', 'it has been changed since it was exported');
    return ok(JSON.parse(body.toString()));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
      ? refuse('FILE_TOO_LARGE', `it unpacks to more than ${LIMIT}`)
      : refuse('BAD_RUN_FILE', 'it is damaged, or is not a run that Poolwise exported');
  }
}
