import { utils, write, type BookType } from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';
import { DEFAULT_BENCH, type BenchSetup } from '../../../../core/design/bench.ts';
import { graphFromPools, listPools, type Design } from '../../../../core/design/design.ts';
import { layOutPlates } from '../../../../core/design/plates.ts';
import type { ReadOptions } from '../../../../core/formats/files.ts';
import { readInstrumentFile } from '../../../../core/formats/instrument-file.ts';
import { readOutcomes } from '../../../../core/formats/outcomes.ts';
import type { OutcomeContext } from '../../../../core/formats/outcomes/context.ts';
import { DEFAULT_ASSAY, type WellRules } from '../../../../core/run/assay.ts';
import type { RunReading } from '../../../../core/run/run.ts';
import { valueOf } from '../../../support/results.ts';

type Content = string | Uint8Array;

/** In a fixture, → is a tab. */
export function fileOf(content: Content, name = 'file') {
  return { name, bytes: typeof content === 'string' ? strToU8(content.replaceAll('→', '\t')) : content };
}

export function workbookOf(sheets: Record<string, unknown[][]>, bookType: BookType = 'xlsx', bookSST = false) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return new Uint8Array(write(book, { type: 'array', bookType, bookSST }));
}

export const PLATE_96 = '<pcrFormat><rows>8</rows><columns>12</columns></pcrFormat>';

export function reactOf(id: string | number, target: string, cq?: string | number, sample = 'P01') {
  const value = cq === undefined ? '' : `<cq>${cq}</cq>`;
  return `<react id="${id}"><sample id="${sample}"/><data><tar id="${target}"/>${value}</data></react>`;
}

export function rdmlOf(runs: Record<string, string>, above = '', others: Record<string, string> = {}) {
  const body = Object.entries(runs).map(([id, run]) => `<run id="${id}">${run}</run>`);
  const xml = `<?xml version="1.0"?><rdml version="1.1" xmlns="http://www.rdml.org">${above}<experiment id="e">${body.join('')}</experiment></rdml>`;
  const members = Object.entries({ 'rdml_data.xml': xml, ...others });
  return zipSync(Object.fromEntries(members.map(([name, text]) => [name, strToU8(text)])));
}

/** Each well as "A1 N1 27.1 amplified". */
export function wellsOf(content: Content, options?: ReadOptions) {
  return valueOf(readInstrumentFile(fileOf(content), options)).wells.map(({ well, target, ct, status }) =>
    [well, target, ct, status].filter(Boolean).join(' '),
  );
}

export function poolsOf(design: Design) {
  return Object.fromEntries(
    listPools(design).map((members, pool) => [design.poolIds[pool], [...members].map((at) => design.specimenIds[at])]),
  );
}

export interface RunSetup {
  poolIds?: string[];
  rules?: Partial<WellRules>;
  pathogens?: Record<string, string[]>;
  bench?: Partial<BenchSetup>;
}

/** A run of one specimen to a pool. It has a plate layout only if it has a bench. */
export function runOf({
  poolIds = ['P01', 'P02', 'P03'],
  rules,
  pathogens = { Target: [] },
  bench,
}: RunSetup = {}): OutcomeContext {
  const graph = graphFromPools(
    poolIds.length,
    poolIds.map((_, pool) => [pool]),
  );
  return {
    design: { ...graph, poolIds, specimenIds: poolIds.map((_, pool) => `S${pool + 1}`) },
    assay: {
      ...DEFAULT_ASSAY,
      pathogens: Object.entries(pathogens).map(([name, targets]) => ({ ...DEFAULT_ASSAY.pathogens[0], name, targets })),
      wellRules: { ...DEFAULT_ASSAY.wellRules, ...rules },
    },
    plates: bench
      ? layOutPlates(
          poolIds.map(() => 1),
          { ...DEFAULT_BENCH, ...bench },
        )
      : [],
  };
}

export function importOutcomes(content: Content, setup?: RunSetup, options?: ReadOptions) {
  return readOutcomes(fileOf(content), runOf(setup), options);
}

/** Each reading as "P01 positive 27.1", after its pathogen if the assay has several. */
export function spellReadings(readings: RunReading[], setup?: RunSetup) {
  const { design, assay } = runOf(setup);
  return readings.map(({ pathogen, pool, outcome, ct }) =>
    [assay.pathogens.length > 1 && pathogen, design.poolIds[pool], outcome, ct].filter(Boolean).join(' '),
  );
}

export function outcomesOf(content: Content, setup?: RunSetup, options?: ReadOptions) {
  return spellReadings(valueOf(importOutcomes(content, setup, options)).readings, setup);
}

export function warningsOf(content: Content, setup?: RunSetup, options?: ReadOptions) {
  return valueOf(importOutcomes(content, setup, options)).warnings.map(({ code }) => code);
}
