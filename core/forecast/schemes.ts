/** The classic schemes, computed exactly. Tests err independently, each with the sensitivity of its pool's size. */
import type { Model } from '../inference/model.ts';
import { sensitivityAt } from '../inference/pool-sensitivity.ts';
import { MAX_SPECIMENS } from '../limits.ts';
import { fail, ok, type Result } from '../result.ts';
import { formatCount } from '../wording.ts';

export type Scheme =
  | { kind: 'individual' }
  | { kind: 'dorfman'; poolSize: number }
  /** Falling sizes; a last stage tests specimens alone. A size that does not divide the one before leaves a smaller pool. */
  | { kind: 'hierarchical'; poolSizes: number[] }
  /** With `array-master`, the array is tested only if a pool of all its specimens is positive. */
  | { kind: 'array' | 'array-master'; rows: number; columns: number };

export interface OperatingCharacteristics {
  testsPerSpecimen: number;
  sensitivity: number;
  specificity: number;
  ppv: number;
  npv: number;
}

/** Per specimen: tests, and the chances of a positive call for a positive and for a negative one. */
interface Rates {
  tests: number;
  truePositive: number;
  falsePositive: number;
}

const MOST_STAGES = 20;
const FORMS = 'individual, dorfman:10, hierarchical:16,4, array:8, array:8x12 or array-master:8';

export function parseScheme(text: string): Result<Scheme> {
  const bad = (cause: string): Result<never> => fail('BAD_SCHEME', `The scheme "${text}" ${cause}.`);
  const form = /^([a-z-]+)(?::(\d+(?:[,>x×]\d+)*))?$/.exec(
    text
      .toLowerCase()
      .replace(/\s*([:,>x×])\s*/g, '$1')
      .trim(),
  );
  const kind = form?.[1];
  const sizes = form?.[2]?.split(/\D/).map(Number) ?? [];
  if (kind === 'individual' && sizes.length === 0) return ok({ kind });
  const isArray = (kind === 'array' || kind === 'array-master') && [1, 2].includes(sizes.length);
  const isNested = (kind === 'dorfman' && sizes.length === 1) || (kind === 'hierarchical' && sizes.length > 0);
  if (!isArray && !isNested) return bad(`is not known: write ${FORMS}`);

  const [first, second = first] = sizes;
  if ((isArray ? first * second : first) > MAX_SPECIMENS)
    return bad(`holds more than the limit of ${formatCount(MAX_SPECIMENS)} specimens`);
  if (isArray) {
    return Math.min(first, second) < 2
      ? bad('needs at least 2 rows and 2 columns')
      : ok({ kind, rows: first, columns: second });
  }
  if (sizes.includes(0)) return bad('has a pool of no specimens');
  if (sizes.some((size, stage) => stage > 0 && size >= sizes[stage - 1]))
    return bad('must list its pool sizes from the largest down, each smaller than the one before');
  if (sizes.length > MOST_STAGES) return bad(`has more than ${MOST_STAGES} stages`);
  if (first === 1) return ok({ kind: 'individual' });
  const poolSizes = sizes.filter((size) => size > 1);
  return ok(kind === 'dorfman' ? { kind, poolSize: first } : { kind: 'hierarchical', poolSizes });
}

/** As `parseScheme` reads it. */
export function formatScheme(scheme: Scheme): string {
  if (scheme.kind === 'individual') return scheme.kind;
  if (scheme.kind === 'dorfman') return `dorfman:${scheme.poolSize}`;
  if (scheme.kind === 'hierarchical') return `hierarchical:${scheme.poolSizes.join(',')}`;
  return `${scheme.kind}:${scheme.rows}${scheme.rows === scheme.columns ? '' : `x${scheme.columns}`}`;
}

export function roundsOfScheme(scheme: Scheme): number {
  if (scheme.kind === 'hierarchical') return scheme.poolSizes.length + 1;
  return { individual: 1, dorfman: 2, array: 2, 'array-master': 3 }[scheme.kind];
}

/** The chance that `count` specimens hold a positive one, exact at the smallest prevalence. */
function anyPositive(model: Model, count: number): number {
  return -Math.expm1(count * Math.log1p(-model.prevalence));
}

function nestedRates(poolSizes: readonly number[], model: Model): Rates {
  const falseAlarm = 1 - model.specificity;
  const [batch = 1] = poolSizes;
  const rates = { tests: 0, truePositive: 0, falsePositive: 0 };
  // `ifPositive` and `ifClear` are the chances that a pool is reached, given that it holds a positive or none.
  const visit = (stage: number, size: number, copies: number, ifPositive: number, ifClear: number): void => {
    const positive = anyPositive(model, size);
    rates.tests += (copies * (positive * ifPositive + (1 - positive) * ifClear)) / batch;
    const passesIfPositive = ifPositive * sensitivityAt(model, size);
    const passesIfClear = ifClear * falseAlarm;
    if (size === 1) {
      rates.truePositive += (copies * passesIfPositive) / batch;
      rates.falsePositive += (copies * passesIfClear) / batch;
      return;
    }
    // A remainder that is already small enough is not tested again whole.
    let next = stage + 1;
    while (poolSizes[next] >= size) next++;
    const part = poolSizes[next] ?? 1;
    const visitParts = (partSize: number, count: number): void => {
      const rest = anyPositive(model, size - partSize);
      visit(next, partSize, copies * count, passesIfPositive, rest * passesIfPositive + (1 - rest) * passesIfClear);
    };
    visitParts(part, Math.floor(size / part));
    if (size % part > 0) visitParts(size % part, 1);
  };
  visit(0, batch, 1, 1, 1);
  return rates;
}

/**
 * The chances that a positive and a negative specimen are retested: if its row and column are both positive, or if
 * one of them is and no line across it is (Kim and others, Biometrics 63, 2007).
 */
function arrayRetests(rows: number, columns: number, model: Model): { ifPositive: number; ifNegative: number } {
  const falseAlarm = 1 - model.specificity;
  const [row, column] = [columns, rows].map((size) => {
    const sensitivity = sensitivityAt(model, size);
    const positiveOver = (unknown: number): number =>
      falseAlarm + (sensitivity - falseAlarm) * anyPositive(model, unknown);
    return { size, sensitivity, positive: positiveOver(size), positiveByOthers: positiveOver(size - 1) };
  });
  let ifPositive = row.sensitivity * column.sensitivity;
  let ifNegative = row.positiveByOthers * column.positiveByOthers;
  for (const [line, across] of [
    [row, column],
    [column, row],
  ]) {
    const othersNegative = (1 - across.positive) ** (line.size - 1);
    const othersNegativeAndLineClear = ((1 - model.prevalence) * (1 - across.positiveByOthers)) ** (line.size - 1);
    const lineAlone =
      line.sensitivity * (othersNegative - othersNegativeAndLineClear) + falseAlarm * othersNegativeAndLineClear;
    ifPositive += line.sensitivity * (1 - across.sensitivity) * othersNegative;
    ifNegative += (1 - across.positiveByOthers) * lineAlone;
  }
  return { ifPositive, ifNegative };
}

function arrayRates(rows: number, columns: number, hasMaster: boolean, model: Model): Rates {
  const size = rows * columns;
  const falseAlarm = 1 - model.specificity;
  const passesIfPositive = hasMaster ? sensitivityAt(model, size) : 1;
  const passesIfClear = hasMaster ? falseAlarm : 1;
  const retests = arrayRetests(rows, columns, model);
  const clearArrayRetest = arrayRetests(rows, columns, { ...model, prevalence: 0 }).ifNegative;
  const retestedAndAllClear = (1 - anyPositive(model, size - 1)) * clearArrayRetest;
  const ifPositive = passesIfPositive * retests.ifPositive;
  const ifNegative =
    passesIfPositive * Math.max(0, retests.ifNegative - retestedAndAllClear) + passesIfClear * retestedAndAllClear;
  const arrayTested = passesIfClear + (passesIfPositive - passesIfClear) * anyPositive(model, size);
  const poolTests = (hasMaster ? 1 : 0) + (rows + columns) * arrayTested;
  return {
    tests: poolTests / size + model.prevalence * ifPositive + (1 - model.prevalence) * ifNegative,
    truePositive: ifPositive * sensitivityAt(model, 1),
    falsePositive: ifNegative * falseAlarm,
  };
}

function ratesOf(scheme: Scheme, model: Model): Rates {
  if (scheme.kind === 'individual') return nestedRates([], model);
  if (scheme.kind === 'dorfman') return nestedRates([scheme.poolSize], model);
  if (scheme.kind === 'hierarchical') return nestedRates(scheme.poolSizes, model);
  return arrayRates(scheme.rows, scheme.columns, scheme.kind === 'array-master', model);
}

/** The model must have passed `checkModel`. */
export function evaluateScheme(scheme: Scheme, model: Model): OperatingCharacteristics {
  const { tests, truePositive, falsePositive } = ratesOf(scheme, model);
  const sensitivity = Math.min(1, truePositive);
  const specificity = 1 - falsePositive;
  const { prevalence } = model;
  const rightShare = (right: number, wrong: number): number => (wrong > 0 ? right / (right + wrong) : 1);
  return {
    testsPerSpecimen: tests,
    sensitivity,
    specificity,
    ppv: rightShare(prevalence * sensitivity, (1 - prevalence) * falsePositive),
    npv: rightShare((1 - prevalence) * specificity, prevalence * (1 - sensitivity)),
  };
}

export interface SchemeLimits {
  maxPoolSize: number;
  /** The batch: no pool or array holds more. */
  specimenCount?: number;
}

/** Past this the search for three stages grows slow, and no assay bears the dilution. */
const LARGEST_SEARCHED_POOL = 1024;

/** The schemes of a kind within the limits: square arrays, and hierarchies of three stages whose pools divide evenly. */
export function listSchemes(kind: Scheme['kind'], { maxPoolSize, specimenCount = Infinity }: SchemeLimits): Scheme[] {
  if (kind === 'individual') return [{ kind }];
  const largest = Math.min(maxPoolSize, specimenCount, LARGEST_SEARCHED_POOL);
  const sizes = Array.from({ length: Math.max(0, largest - 1) }, (_, index) => index + 2);
  if (kind === 'dorfman') return sizes.map((poolSize) => ({ kind, poolSize }));
  if (kind === 'hierarchical') {
    return sizes.flatMap((first) =>
      sizes.filter((part) => part < first && first % part === 0).map((part) => ({ kind, poolSizes: [first, part] })),
    );
  }
  const mostSpecimens = kind === 'array' ? specimenCount : largest;
  return sizes.filter((side) => side * side <= mostSpecimens).map((side) => ({ kind, rows: side, columns: side }));
}

/** The scheme of a kind that takes the fewest tests; null if none fits the limits. */
export function bestScheme(
  kind: Scheme['kind'],
  model: Model,
  limits: SchemeLimits,
): ({ scheme: Scheme } & OperatingCharacteristics) | null {
  const judged = listSchemes(kind, limits).map((scheme) => ({ scheme, ...evaluateScheme(scheme, model) }));
  return judged.toSorted((a, b) => a.testsPerSpecimen - b.testsPerSpecimen)[0] ?? null;
}
