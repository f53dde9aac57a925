import type { ControlKind } from '../../design/bench.ts';
import type { Outcome } from '../../inference/model.ts';
import { headingKey } from '../table/headings.ts';

export type SampleRole = ControlKind | 'standard';

/** What one well showed for one target. */
export interface Signal {
  /** Unpadded; a rotor's tube is a number. Empty in a table that names only pools. */
  well: string;
  sample: string;
  /** The dye, where the file names no target. */
  target: string;
  dye?: string;
  /** Null where the well did not amplify; a well under review keeps its number. */
  ct: number | null;
  status: 'amplified' | 'not-amplified' | 'review';
  /** Why the instrument doubts it. Such a signal clears no pool. */
  note?: string;
  /** The sample's name, where `sample` is only the instrument's own key for it. */
  sampleName?: string;
  role?: SampleRole;
  isInternalControl?: boolean;
  /** Omitted from the analysis, or never given a sample. */
  isUnused?: boolean;
  /** A person's word for it, which the Ct cutoff does not overrule. */
  outcome?: Outcome;
  row?: number;
}

/** The signals that share one set of controls. */
export interface PlateSignals {
  name: string;
  signals: Signal[];
}

export type InstrumentFormat =
  'applied-biosystems' | 'bio-rad-cfx' | 'roche-lightcycler' | 'qiagen-rotor-gene' | 'rdml' | 'rdes' | 'qpcr-table';

export interface InstrumentExport {
  format: InstrumentFormat;
  plates: PlateSignals[];
}

/** The instrument's own opinion of a curve. `says` quotes it. */
export interface Call {
  kind: 'positive' | 'negative' | 'doubtful';
  says: string;
}

/** A number is no proof of amplification, nor its absence of none: the instrument's calls must agree. */
export function judgeCurve(ct: number | null, calls: readonly Call[]): Pick<Signal, 'ct' | 'status' | 'note'> {
  const objection = calls.find(({ kind }) => kind !== (ct === null ? 'negative' : 'positive'));
  if (!objection) return { ct, status: ct === null ? 'not-amplified' : 'amplified' };
  return { ct, status: 'review', note: `${objection.says}, with ${ct === null ? 'no Ct' : `Ct ${ct.toFixed(1)}`}` };
}

export const OMITTED = { status: 'review', note: 'it was omitted from the analysis', isUnused: true } as const;

const ROLE_WORDS: [SampleRole, RegExp][] = [
  [
    'negative',
    /^(ntc|nac|ntp|nrt|nc|nec|ntcc|neg(ative)?(control|ctrl|ctl|con|kontrolle)?(ntc)?|no(n)?template(control)?|(extraction)?blank|water|h2o)\d*$/,
  ],
  ['positive', /^(pc|ptc|pos(itive?)?(template)?(control|ctrl|ctl|con|kontrolle)?(pc)?)\d*$/],
  ['standard', /^(std|standard)\d*$/],
];

/** What a task such as "NTC" or "Pos Ctrl-01", or a sample of such a name, is there for. */
export function roleOfWord(word: string): SampleRole | undefined {
  const key = headingKey(word);
  return ROLE_WORDS.find(([, pattern]) => pattern.test(key))?.[0];
}

/** "A02" as "A2", on a plate or a rotor of any size; null for other text. */
export function unpadWell(text: string): string | null {
  const match = /^([A-Z]{0,2})[\s:-]?0*([1-9]\d{0,3})$/.exec(text.toUpperCase());
  return match && match[1] + match[2];
}

/** Reading order, for what `unpadWell` gives. */
export function compareWellNames(a: string, b: string): number {
  const [rowA, rowB] = [a, b].map((well) => well.replace(/\d+$/, ''));
  if (rowA === rowB) return Number(a.slice(rowA.length)) - Number(b.slice(rowB.length));
  return rowA.length - rowB.length || (rowA < rowB ? -1 : 1);
}

export const slotOf = ({ well, target, dye }: Signal): string => `${well}\n${target}\n${dye ?? ''}`;

/** Instruments write one run, table or file for each dye. Those that fit into one plate are one plate. */
export function mergePlates<T extends PlateSignals>(runs: readonly T[]): T[] {
  const merged: { plate: T; slots: Set<string>; samples: Map<string, string> }[] = [];
  for (const run of runs) {
    const home = merged.find(({ slots, samples }) =>
      run.signals.every(
        (signal) => !slots.has(slotOf(signal)) && (samples.get(signal.well) ?? signal.sample) === signal.sample,
      ),
    ) ?? { plate: { ...run, signals: [] as Signal[] }, slots: new Set<string>(), samples: new Map<string, string>() };
    if (!merged.includes(home)) merged.push(home);
    for (const signal of run.signals) {
      home.plate.signals.push(signal);
      home.slots.add(slotOf(signal));
      home.samples.set(signal.well, signal.sample);
    }
  }
  return merged.map(({ plate }) => plate);
}
