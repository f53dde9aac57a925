import { ok, type Problem, type Warning } from '../result.ts';
import type { RunReading } from '../run/run.ts';
import { listNames } from '../wording.ts';
import type { InputFile, ReadOptions, ReadResult } from './files.ts';
import { readExport } from './instruments/exports.ts';
import { mergePlates } from './instruments/signal.ts';
import type { FilePlate, OutcomeContext } from './outcomes/context.ts';
import { judgePlate, mergeReplicates } from './outcomes/judging.ts';
import { placeWells } from './outcomes/placing.ts';
import { holdsResultsTable, readResultsTable } from './outcomes/results-table.ts';
import { readWithinLimits } from './read-within-limits.ts';
import { readSource } from './table/open.ts';
import { placed, reading, refuse } from './table/refusal.ts';
import type { Source } from './table/source.ts';

interface OutcomeFile {
  file: InputFile;
  options: ReadOptions;
}

function readPlates(source: Source, context: OutcomeContext): FilePlate[] {
  if (holdsResultsTable(source)) return readResultsTable(source, context.assay);
  const { plates } = readExport(source, context.plates.at(0)?.format);
  const chosen = plates.length === 1 ? plates[0] : plates.find(({ name }) => name === source.options.sheet);
  if (chosen) return [{ ...chosen, origin: source, namesPools: false }];
  const names = plates.map(({ name }) => name);
  const choices = names.slice(0, 24).map((sheet) => ({ label: sheet, options: { sheet } }));
  return refuse('AMBIGUOUS_SHEET', `the file holds several plates: ${listNames(names)}. Choose one.`, { choices });
}

/** Reads several files as one: an instrument's files for the dyes of one plate are joined. */
export function readOutcomeFiles(
  files: readonly OutcomeFile[],
  context: OutcomeContext,
): ReadResult<{ readings: RunReading[] }> {
  const opened: { plates: FilePlate[]; warnings: Warning[] }[] = [];
  for (const { file, options } of files) {
    const read = readWithinLimits(file, 'results', options, (source) => ({ plates: readPlates(source, context) }));
    if (!read.ok) return read;
    opened.push(read.value);
  }
  const plates = opened.flatMap((read) => read.plates);
  const isOneDye = ({ namesPools, signals }: FilePlate): boolean =>
    files.length > 1 && !namesPools && signals.every(({ target, dye }) => dye && target === '');
  const judged: RunReading[][] = [];
  for (const plate of [...plates.filter((plate) => !isOneDye(plate)), ...mergePlates(plates.filter(isOneDye))]) {
    const read = reading(plate.origin.fileName, () => judgePlate(plate, context));
    if (!read.ok) return read;
    judged.push(read.value);
  }
  const readings =
    context.assay.wellRules.replicates === 'any-positive' ? mergeReplicates(judged.flat()) : judged.flat();
  return ok({ readings, warnings: opened.flatMap(({ warnings }) => warnings) });
}

/** Gives a problem that shows only in decoding the file, and its row, that first gives an outcome of the problem's pool. */
export function locateOutcomeProblem(
  problem: Problem,
  files: readonly OutcomeFile[],
  context: OutcomeContext,
): Problem {
  const [poolId] = [problem.details?.pools].flat();
  const pool = context.design.poolIds.indexOf(String(poolId));
  if (pool < 0 || problem.file) return problem;
  for (const { file, options } of files) {
    const read = readSource(file, options, (source) => ({
      well: readPlates(source, context)
        .flatMap((plate) => placeWells(plate, context).wells)
        .find((well) => well.pool === pool),
    }));
    if (!read.ok || !read.value.well) continue;
    const { row } = read.value.well.signals[0];
    return { ...problem, file: file.name, row, message: placed(file.name, problem.message, row) };
  }
  return problem;
}

/** The pools' outcomes for each of the assay's pathogens, from a results table or an instrument's export. */
export function readOutcomes(
  file: InputFile,
  context: OutcomeContext,
  options: ReadOptions = {},
): ReadResult<{ readings: RunReading[] }> {
  return readOutcomeFiles([{ file, options }], context);
}
