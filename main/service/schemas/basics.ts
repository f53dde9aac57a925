import { z, type ZodType } from 'zod';
import { fail, ok, type Result } from '../../../core/result.ts';
import { formatCount } from '../../../core/wording.ts';

const LONGEST_NAME = 200;
const LONGEST_TEXT = 4000;

/** An object schema that must name every member of `T`: zod drops the others, and an optional one would go unnoticed. */
export function objectOf<T>(shape: { [Key in keyof Required<T>]: ZodType<T[Key]> }): ZodType<T> {
  return z.object(shape) as unknown as ZodType<T>;
}

/** A refusal that has a code of its own, and whose message is a whole sentence. */
export function refusal(code: string, message: string): { message: string; params: { code: string } } {
  return { message, params: { code } };
}

/** Unlike `z.array`, refuses a long list before it reads the items, and stops at the first bad one. */
export function listOf<T>(
  item: ZodType<T>,
  most: number,
  tooLong: { message: string } = { message: `it may hold at most ${formatCount(most)} items` },
): ZodType<T[]> {
  return z
    .custom<unknown[]>(Array.isArray, 'it must be a list')
    .refine((items) => items.length <= most, { ...tooLong, abort: true })
    .transform((items, context) => {
      const checked: T[] = [];
      for (const given of items) {
        const parsed = item.safeParse(given);
        if (!parsed.success) {
          const [issue] = parsed.error.issues;
          context.addIssue({ ...issue, path: [checked.length, ...issue.path] });
          return z.NEVER;
        }
        checked.push(parsed.data);
      }
      return checked;
    });
}

export function allDistinct(keys: readonly unknown[]): boolean {
  return new Set(keys).size === keys.length;
}

export const noInput: ZodType<Record<string, never>> = z.object({});

/** A number in a list, from 0. */
export const indexSchema = z.int().min(0);
export const textSchema = z.string().max(LONGEST_TEXT);

/** Of a run, an assay or a person. */
export const nameSchema = z
  .string()
  .trim()
  .refine((name) => name !== '', refusal('BLANK_NAME', 'A name is needed.'))
  .refine((name) => name.length <= LONGEST_NAME, refusal('BAD_NAME', `A name has at most ${LONGEST_NAME} characters.`))
  .refine((name) => !/[\p{Cc}\p{Cs}]/u.test(name), refusal('BAD_NAME', 'A name must be one line of text.'));

export const runIdSchema = z.string().max(64);
export const runVersionShape = { runId: runIdSchema, revision: indexSchema };

/** Checks what a transport or a file delivered. `what` begins the message, as in "The request". */
export function parseInput<T>(schema: ZodType<T>, input: unknown, what: string): Result<T> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return ok(parsed.data);
  const [issue] = parsed.error.issues;
  if (issue.code === 'custom' && issue.params?.code) return fail(issue.params.code, issue.message);
  const field = z.core.toDotPath(issue.path).slice(0, LONGEST_NAME);
  // A schema that words its own refusal gives a whole sentence.
  if (issue.message.endsWith('.')) return fail('BAD_INPUT', issue.message, { details: { field } });
  const cause = issue.message.replace(/^Invalid input: /, '').replace(/^./, (letter) => letter.toLowerCase());
  return fail('BAD_INPUT', `${what} is not valid${field && ` at ${field}`}: ${cause}.`, { details: { field } });
}
