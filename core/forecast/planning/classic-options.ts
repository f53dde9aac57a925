import type { Rule } from '../../decision/rule.ts';
import type { Model } from '../../inference/model.ts';
import { sensitivityAt } from '../../inference/pool-sensitivity.ts';
import type { Protocol } from '../protocol.ts';
import { bestScheme, evaluateScheme, roundsOfScheme, type Scheme } from '../schemes.ts';
import type { Brief } from './brief.ts';
import { withExpected, type Figures, type PlanOption } from './option.ts';

type Bench = Omit<Brief, 'required'>;

/** Stands in for the Bayes factor of a positive test that is never false. */
const STRONGEST_TEST = 1e4;

/** Pipetting steps per specimen: one for each pool that it enters, and one for each test alone. */
function transfersOf(scheme: Scheme, testsPerSpecimen: number, model: Model): number {
  switch (scheme.kind) {
    case 'dorfman':
      return 1 + testsPerSpecimen - 1 / scheme.poolSize;
    case 'hierarchical': {
      const [poolSize, part] = scheme.poolSizes;
      const split = evaluateScheme({ kind: 'dorfman', poolSize }, model).testsPerSpecimen - 1 / poolSize;
      return 1 + split + testsPerSpecimen - 1 / poolSize - split / part;
    }
    case 'array':
      return 2 + testsPerSpecimen - 1 / scheme.rows - 1 / scheme.columns;
    default:
      return 1;
  }
}

/** Of schemes that each serve a share of the batch. */
function figuresOf(parts: readonly { scheme: Scheme; share: number }[], model: Model): Figures {
  const figures = { testsPerSpecimen: 0, sensitivity: 0, specificity: 0, transfersPerSpecimen: 0 };
  for (const { scheme, share } of parts) {
    const { testsPerSpecimen, sensitivity, specificity } = evaluateScheme(scheme, model);
    figures.testsPerSpecimen += share * testsPerSpecimen;
    figures.sensitivity = Math.min(1, figures.sensitivity + share * sensitivity);
    figures.specificity = Math.min(1, figures.specificity + share * specificity);
    figures.transfersPerSpecimen += share * transfersOf(scheme, testsPerSpecimen, model);
  }
  return { ...figures, heldPerSpecimen: 0, intervals: null };
}

/** The batch is dealt evenly, so some pools may hold one specimen more than the others. With a pool each, none is pooled. */
export function dorfmanFigures(specimenCount: number, poolCount: number, model: Model): Figures {
  const size = Math.floor(specimenCount / poolCount);
  const larger = ((specimenCount % poolCount) * (size + 1)) / specimenCount;
  const schemeOf = (poolSize: number): Scheme =>
    poolSize > 1 ? { kind: 'dorfman', poolSize } : { kind: 'individual' };
  const parts = [
    { scheme: schemeOf(size), share: 1 - larger },
    { scheme: schemeOf(size + 1), share: larger },
  ];
  return figuresOf(parts, model);
}

/**
 * A cutoff under which the decoder calls just as Dorfman does. After a positive pool, a positive test alone leaves a
 * Bayes factor of at least that test's own, and a negative one leaves at most the pool's times its own.
 */
function dorfmanRule(model: Model, poolSize: number): Rule {
  const evidenceOf = (size: number): number =>
    Math.min(STRONGEST_TEST, sensitivityAt(model, size) / (1 - model.specificity));
  const ifNegativeAlone = (evidenceOf(poolSize) * (1 - sensitivityAt(model, 1))) / model.specificity;
  const bayesFactor = Math.sqrt(evidenceOf(1) * Math.max(1, ifNegativeAlone));
  return { kind: 'weights', falseNegative: 1, falsePositive: Number(bayesFactor.toPrecision(3)) };
}

function exactOption(name: string, kind: PlanOption['kind'], rounds: number, figures: Figures): PlanOption {
  return {
    name,
    kind,
    rounds,
    basis: 'exact',
    ...figures,
    meetsRequirements: false,
    recommended: false,
    protocol: null,
  };
}

function playable(option: PlanOption, bench: Bench, poolCount: number, rule: Rule): PlanOption {
  const { specimenCount, model, confirmation, maxPoolSize } = bench;
  const protocol: Protocol = {
    name: option.name,
    specimenCount,
    model,
    rule,
    confirmation,
    design: { family: 'dorfman', poolCount, overlap: 1, maxPoolSize },
    retest: { strategy: 'dorfman', rounds: option.rounds },
  };
  return { ...option, protocol: withExpected(protocol, option) };
}

export function individualOption(bench: Bench): PlanOption {
  const { specimenCount, model } = bench;
  const figures = dorfmanFigures(specimenCount, specimenCount, model);
  const option = exactOption('Do not pool: test each specimen alone', 'individual', 1, figures);
  return playable(option, bench, specimenCount, { kind: 'youden' });
}

/** The Dorfman scheme with the fewest tests for this batch, within the bench's pools where any is. */
export function dorfmanOption(bench: Bench): PlanOption | null {
  const { specimenCount, model, maxPoolSize, maxPools } = bench;
  const best = bestScheme('dorfman', model, bench)?.scheme;
  if (best?.kind !== 'dorfman') return null;
  const fewest = Math.ceil(specimenCount / maxPoolSize);
  const [poolCount] = [Math.floor, Math.ceil]
    .map((round) => Math.max(fewest, Math.min(maxPools, round(specimenCount / best.poolSize))))
    .sort(
      (a, b) =>
        dorfmanFigures(specimenCount, a, model).testsPerSpecimen -
        dorfmanFigures(specimenCount, b, model).testsPerSpecimen,
    );
  const poolSize = Math.round(specimenCount / poolCount);
  const option = exactOption(
    `Dorfman, pools of ${poolSize}`,
    'dorfman',
    2,
    dorfmanFigures(specimenCount, poolCount, model),
  );
  return playable(option, bench, poolCount, dorfmanRule(model, poolSize));
}

/** The best array and three-stage schemes, for comparison. */
export function referenceOptions(bench: Bench): PlanOption[] {
  return (['array', 'hierarchical'] as const).flatMap((kind) => {
    const scheme = bestScheme(kind, bench.model, bench)?.scheme;
    if (scheme?.kind !== 'array' && scheme?.kind !== 'hierarchical') return [];
    if (roundsOfScheme(scheme) > Math.max(2, bench.rounds)) return [];
    const name =
      scheme.kind === 'hierarchical'
        ? `Hierarchical, pools of ${scheme.poolSizes.join(' then ')}`
        : `Array, ${scheme.rows} × ${scheme.columns}`;
    return [exactOption(name, 'classic', roundsOfScheme(scheme), figuresOf([{ scheme, share: 1 }], bench.model))];
  });
}
