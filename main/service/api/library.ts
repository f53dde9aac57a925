import type { Rule } from '../../../core/decision/rule.ts';
import type { Protocol } from '../../../core/forecast/protocol.ts';
import type { AssayProfile } from '../../../core/run/assay.ts';

export interface NamedRule {
  name: string;
  rule: Rule;
}

export interface Saved<T> {
  id: number;
  /** Grows with every change, so that a stale window cannot overwrite a newer one. */
  revision: number;
  value: T;
}

/** Without `replaces`, saves a new entry. Names are unique. */
export interface SaveInput<T> {
  value: T;
  replaces?: { id: number; revision: number };
}

/** What a lab keeps for use in many runs. There is always at least one assay. */
export interface LibraryApi {
  listAssays(input: Record<string, never>): Saved<AssayProfile>[];
  saveAssay(input: SaveInput<AssayProfile>): Saved<AssayProfile>;
  deleteAssay(input: { id: number }): null;
  listRules(input: Record<string, never>): Saved<NamedRule>[];
  saveRule(input: SaveInput<NamedRule>): Saved<NamedRule>;
  deleteRule(input: { id: number }): null;
  listProtocols(input: Record<string, never>): Saved<Protocol>[];
  saveProtocol(input: SaveInput<Protocol>): Saved<Protocol>;
  deleteProtocol(input: { id: number }): null;
}
