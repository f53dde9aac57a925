import { z } from 'zod';
import { checkRule, type Rule } from '../decision/rule.ts';
import { DESIGN_FAMILIES, type DesignParameters } from '../design/request.ts';
import { MAX_ROUNDS, RETEST_STRATEGIES, type Protocol } from '../forecast/protocol.ts';
import { checkModel } from '../inference/check-model.ts';
import type { Model } from '../inference/model.ts';
import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../limits.ts';
import { fail, ok, type Failure, type Result } from '../result.ts';
import type { InputFile } from './files.ts';

const FORMAT = 'poolwise-protocol';
/** A field may be added within a version. A change of meaning takes a new one, and every older one stays readable. */
const VERSION = 1;
const MAX_PROTOCOL_BYTES = 2 ** 20;

const share = z.number().min(0).max(1);
const countUpTo = (most: number): z.ZodNumber => z.number().int().min(1).max(most);
const errorPair = { falseNegative: z.number(), falsePositive: z.number() };

function passing<T>(check: (value: T) => Result<T>): (value: T, context: z.RefinementCtx) => void {
  return (value, context) => {
    const checked = check(value);
    if (checked.ok) return;
    const [{ code, message }] = checked.problems;
    context.addIssue({ code: 'custom', message, params: { code } });
  };
}

export const modelSchema: z.ZodType<Model> = z
  .object({
    prevalence: z.number(),
    sensitivity: z.number(),
    specificity: z.number(),
    sensitivityByPoolSize: z.array(z.object({ poolSize: z.number(), sensitivity: z.number() })).optional(),
    ct: z.object({ mean: z.number(), spread: z.number(), noise: z.number(), limit: z.number() }).optional(),
  })
  .superRefine(passing<Model>(checkModel));

export const ruleSchema: z.ZodType<Rule> = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.literal('youden') }),
    z.object({ kind: z.literal('mpm') }),
    z.object({ kind: z.literal('weights'), ...errorPair }),
    z.object({ kind: z.literal('costs'), ...errorPair }),
    z.object({ kind: z.literal('utilities'), ...errorPair, truePositive: z.number(), trueNegative: z.number() }),
  ])
  .superRefine(passing<Rule>(checkRule));

export const designParametersSchema: z.ZodType<DesignParameters> = z.object({
  family: z.enum(DESIGN_FAMILIES),
  poolCount: countUpTo(MAX_MEMBERSHIPS),
  overlap: countUpTo(MAX_MEMBERSHIPS),
  maxPoolSize: countUpTo(MAX_SPECIMENS).nullable(),
});

export const protocolSchema: z.ZodType<Protocol> = z.object({
  name: z.string().trim().min(1, 'A protocol needs a name.').max(200),
  specimenCount: countUpTo(MAX_SPECIMENS),
  model: modelSchema,
  rule: ruleSchema,
  confirmation: z.enum(['required', 'none']),
  design: designParametersSchema,
  retest: z.object({
    strategy: z.enum(RETEST_STRATEGIES),
    rounds: countUpTo(MAX_ROUNDS),
    testsPerWrongCall: z.number().positive().optional(),
    sharedTests: z.boolean().optional(),
  }),
  assay: z.string().max(200).optional(),
  expected: z.object({ testsPerSpecimen: z.number().min(0), sensitivity: share, specificity: share }).optional(),
});

const envelopeSchema = z.object({ format: z.literal(FORMAT), version: z.number().int().min(1) });

export function writeProtocol(protocol: Protocol): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...protocol }, null, 2)}\n`;
}

/** Windows shells and editors save UTF-16 with a byte-order mark; the decoder drops the mark. */
function parseJson(bytes: Uint8Array): unknown {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch {
    return undefined;
  }
}

export function readProtocol({ name, bytes }: InputFile): Result<Protocol> {
  const refuse = (code: string, cause: string): Failure => fail(code, `${name}: ${cause}`, { file: name });
  const content = bytes.length <= MAX_PROTOCOL_BYTES ? parseJson(bytes) : undefined;
  const envelope = envelopeSchema.safeParse(content);
  if (!envelope.success) {
    return refuse(
      'NOT_A_PROTOCOL',
      'this is not a protocol file, or it is damaged. Make one with "poolwise plan --out", or export one from the Plan screen.',
    );
  }
  if (envelope.data.version > VERSION) {
    return refuse(
      'PROTOCOL_TOO_NEW',
      `a newer Poolwise saved this protocol (format ${envelope.data.version}; this one reads up to ${VERSION}). Update Poolwise to open it.`,
    );
  }
  const parsed = protocolSchema.safeParse(content);
  if (parsed.success) return ok(parsed.data);
  const problems = parsed.error.issues.flatMap(
    ({ path, message }) =>
      refuse('BAD_PROTOCOL', `"${path.join('.')}" is not valid. ${message.replace(/\.?$/, '.')}`).problems,
  );
  return { ok: false, problems };
}
