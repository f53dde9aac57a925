import type { Reported } from '../decision/calls.ts';
import type { Decisions } from '../decision/decide.ts';
import type { EvidenceScale } from '../decision/evidence.ts';
import type { Confirmation, Rule } from '../decision/rule.ts';
import { DEFAULT_BENCH, type BenchSetup } from '../design/bench.ts';
import type { Design, NamedPool, Specimen } from '../design/design.ts';
import type { Protocol } from '../forecast/protocol.ts';
import type { Decoding, Method, Reading } from '../inference/model.ts';
import type { Warning } from '../result.ts';
import type { AssayProfile } from './assay.ts';

export interface RunReading extends Reading {
  /** The name of one of the assay's pathogens. */
  pathogen: string;
  /** Where it was read, if known. */
  plate?: string;
  well?: string;
  /** The name of the imported file that gave it. */
  file?: string;
  /** Why it is invalid, such as a failed control. */
  note?: string;
}

/** A transfer that was missed, or made into a pool that the design does not give the specimen. */
export interface Deviation {
  kind: 'missed' | 'extra';
  specimen: number;
  pool: number;
}

export interface Override {
  pathogen: string;
  specimen: number;
  reported: Extract<Reported, 'positive' | 'negative' | 'inconclusive'>;
  reason: string;
  operator: string;
}

/** An operator has seen that no flagged specimen explains this positive pool. */
export interface Acknowledgement {
  pathogen: string;
  pool: number;
  operator: string;
}

/** The run's own copies of the lab's choices: changing a profile never changes an old run. */
export interface RunSettings {
  assay: AssayProfile;
  rule: Rule;
  confirmation: Confirmation;
  evidenceScale: EvidenceScale;
  method: Method;
  /** Learns prevalence, sensitivity and specificity from the run itself. */
  learn: boolean;
  seed: number;
  bench: BenchSetup;
  protocol: Protocol | null;
}

/** Everything about a run that a user edits. */
export interface RunContent {
  name: string;
  /** Made-up specimens and outcomes. Every screen and report says so. */
  simulated: boolean;
  settings: RunSettings;
  specimens: Specimen[];
  /** As planned, over all rounds. Its specimens are `specimens`, in the same order. */
  design: Design | null;
  /** Each pool's round, from 1. */
  poolRounds: number[];
  deviations: Deviation[];
  /** The tubes that guided pipetting has finished. */
  pipetted: { round: number; specimen: number }[];
  readings: RunReading[];
  overrides: Override[];
  acknowledgements: Acknowledgement[];
}

export type RunEdit =
  | { kind: 'rename'; name: string }
  | { kind: 'settings'; settings: Partial<RunSettings> }
  /** Keeps the design if the list holds the same specimens, in any order; else drops it, unless it has outcomes. */
  | { kind: 'set-specimens'; specimens: Specimen[] }
  | { kind: 'add-specimens'; specimens: Specimen[] }
  | { kind: 'remove-specimen'; specimen: number }
  | { kind: 'set-prior'; specimen: number; prior: number | null }
  /** Takes the design's specimens if the run has none. Refused once there are outcomes. */
  | { kind: 'set-design'; design: Design | null }
  /** Adds a round. A test alone is a pool of one. */
  | { kind: 'add-round'; pools: NamedPool[] }
  /** Replaces all readings of one pool for one pathogen; none makes it unread. */
  | { kind: 'set-outcomes'; pathogen: string; pool: number; readings: Omit<Reading, 'pool'>[] }
  /** Gives every unread pool of a plate one outcome. */
  | { kind: 'fill-unread'; pathogen: string; pools: number[]; outcome: Reading['outcome'] }
  /** `replace` drops the earlier readings of the pools and pathogens that these cover; `add` makes replicates. */
  | { kind: 'import-readings'; readings: RunReading[]; mode: 'replace' | 'add' }
  | { kind: 'mark-pipetted'; round: number; specimen: number; done: boolean }
  | { kind: 'set-deviation'; deviation: Deviation; present: boolean }
  | { kind: 'override'; override: Omit<Override, 'operator'> }
  | { kind: 'remove-override'; pathogen: string; specimen: number }
  | { kind: 'acknowledge'; pathogen: string; pool: number };

/** One pathogen's decoding, and the decisions that the run's rule makes of it. */
export interface PathogenResult {
  pathogen: string;
  decoding: Decoding;
  /** Before overrides. */
  decisions: Decisions;
  /** What reports say: `decisions.reported`, with the overrides applied. */
  reported: Reported[];
  /** Positive pools that no flagged specimen explains, acknowledged or not. */
  unexplainedPools: number[];
  /** The decoding's and the decisions' together. */
  warnings: Warning[];
}

export function newRunContent(name: string, assay: AssayProfile): RunContent {
  return {
    name,
    simulated: false,
    settings: {
      assay,
      rule: { kind: 'youden' },
      confirmation: 'required',
      evidenceScale: 'jeffreys',
      method: 'auto',
      learn: false,
      seed: 1,
      bench: DEFAULT_BENCH,
      protocol: null,
    },
    specimens: [],
    design: null,
    poolRounds: [],
    deviations: [],
    pipetted: [],
    readings: [],
    overrides: [],
    acknowledgements: [],
  };
}
