import type { Database } from 'better-sqlite3';
import { z, type ZodType } from 'zod';
import type { Protocol } from '../../../core/forecast/protocol.ts';
import { protocolSchema, ruleSchema } from '../../../core/formats/protocol-file.ts';
import { checkModel } from '../../../core/inference/check-model.ts';
import { fail, ok, type Result } from '../../../core/result.ts';
import { modelOf, type AssayProfile } from '../../../core/run/assay.ts';
import { actingOperator, entryIdByName, findEntry, listEntries, writeEntry } from '../../store/library.ts';
import type { LibraryApi, NamedRule, Saved, SaveInput } from '../api/library.ts';
import { describeChange } from '../describe-change.ts';
import type { Operation, Operations } from '../operation.ts';
import { changedMeanwhile } from '../runs/load.ts';
import { indexSchema, nameSchema, noInput, objectOf } from '../schemas/basics.ts';
import { assaySchema } from '../schemas/settings.ts';

const LABELS = { assay: 'assay', rule: 'set of risk weights', protocol: 'protocol' };

/** One kind of entry in the library. */
interface Shelf<T> {
  kind: keyof typeof LABELS;
  schema: ZodType<T>;
  /** What the schema leaves unchecked. */
  checks?(value: T): Result<unknown>[];
}

const ASSAYS: Shelf<AssayProfile> = {
  kind: 'assay',
  schema: assaySchema,
  checks: (assay) => assay.pathogens.map((pathogen) => checkModel(modelOf(assay, pathogen))),
};

const RULES: Shelf<NamedRule> = {
  kind: 'rule',
  schema: objectOf<NamedRule>({ name: nameSchema, rule: ruleSchema }),
};

const PROTOCOLS: Shelf<Protocol> = {
  kind: 'protocol',
  schema: protocolSchema,
};

export function requireEntry<T>(database: Database, kind: keyof typeof LABELS, id: number): Result<Saved<T>> {
  const entry = findEntry<T>(database, kind, id);
  return entry ? ok(entry) : fail('UNKNOWN_ENTRY', `There is no such ${LABELS[kind]}. It may have been deleted.`);
}

function listing<T>({ kind }: Shelf<T>): Operation<Record<string, never>, Saved<T>[]> {
  return { input: noInput, handle: (_input, { folder }) => folder.read((database) => ok(listEntries(database, kind))) };
}

function saving<T extends { name: string }>({ kind, schema, checks }: Shelf<T>): Operation<SaveInput<T>, Saved<T>> {
  const label = LABELS[kind];
  return {
    input: objectOf<SaveInput<T>>({
      value: schema,
      replaces: z.object({ id: indexSchema, revision: indexSchema }).optional(),
    }),
    handle: ({ value, replaces }, { folder }) =>
      checks?.(value).find((check) => !check.ok) ??
      folder.write((database) => {
        const old = replaces && requireEntry<T>(database, kind, replaces.id);
        if (old && !old.ok) return old;
        if (old?.value.revision !== replaces?.revision) return changedMeanwhile(`The ${label}`);
        const holder = entryIdByName(database, kind, value.name);
        if (holder !== undefined && holder !== replaces?.id) {
          return fail('DUPLICATE_NAME', `Another ${label} is already named "${value.name}". Choose another name.`);
        }
        const action = `${old ? 'Change' : 'Add'} the ${label}`;
        const change = {
          operator: actingOperator(database),
          action,
          ...describeChange(old?.value.value ?? null, value),
        };
        return ok(writeEntry(database, { kind, id: replaces?.id, value, subject: value.name }, change));
      }),
  };
}

function deleting<T extends { name: string }>({ kind }: Shelf<T>): Operation<{ id: number }, null> {
  return {
    input: z.object({ id: indexSchema }),
    handle: ({ id }, { folder }) =>
      folder.write((database) => {
        const old = requireEntry<T>(database, kind, id);
        if (!old.ok) return old;
        if (kind === 'assay' && listEntries(database, kind).length === 1) {
          return fail('LAST_ASSAY', 'The only assay cannot be deleted: a new run needs one.');
        }
        const { value } = old.value;
        const action = `Delete the ${LABELS[kind]}`;
        const change = { operator: actingOperator(database), action, ...describeChange(value, null) };
        writeEntry(database, { kind, id, value: null, subject: value.name }, change);
        return ok(null);
      }),
  };
}

export const libraryOperations: Operations<LibraryApi> = {
  listAssays: listing(ASSAYS),
  saveAssay: saving(ASSAYS),
  deleteAssay: deleting(ASSAYS),
  listRules: listing(RULES),
  saveRule: saving(RULES),
  deleteRule: deleting(RULES),
  listProtocols: listing(PROTOCOLS),
  saveProtocol: saving(PROTOCOLS),
  deleteProtocol: deleting(PROTOCOLS),
};
