import type { Plate, PlateWell } from '../../design/bench.ts';
import { indexPools, numberedIds, poolKey } from '../../design/design.ts';
import { fitsFormat, parseWell, wellName } from '../../design/wells.ts';
import { listNames } from '../../wording.ts';
import { suggestIdentifier } from '../identifiers.ts';
import { roleOfWord, type SampleRole, type Signal } from '../instruments/signal.ts';
import { Faults, quoted, refuse } from '../table/refusal.ts';
import { warn } from '../table/source.ts';
import type { FilePlate, OutcomeContext } from './context.ts';

/** A well, or a table's row, and what it holds: a pool, a control, or nothing of this run. */
export interface Well {
  /** As a message names it. */
  label: string;
  signals: Signal[];
  pool?: number;
  role?: SampleRole;
}

export interface PlacedWells {
  wells: Well[];
  layout?: Plate;
}

/** What an instrument calls a well that nobody has named. */
const DEFAULT_NAME = /^(sample ?\d+|unknown|empty|none|)$/i;

const nameOf = ({ signals: [{ sample, sampleName }] }: Well): string => sampleName ?? sample;
const positionOf = ({ signals }: Well): string => signals[0].well;

/** Pools that a matrix left unnamed are P01, P02…; results that number every one of them from 1 mean those. */
function poolsByName({ signals, namesPools, origin }: FilePlate, poolIds: readonly string[]): Map<string, number> {
  if (namesPools && /^\d+$/.test(signals[0].sample)) {
    const names = new Set(signals.map(({ sample }) => sample));
    const numbered = numberedIds('P', poolIds.length, 2);
    if (!names.has('0') && poolIds.every((id, pool) => id === numbered[pool] && names.has(String(pool + 1)))) {
      warn(
        origin,
        'POOLS_NUMBERED',
        `pools 1 to ${poolIds.length} were taken to be ${poolIds[0]} to ${poolIds.at(-1)}.`,
      );
      return new Map(poolIds.map((_, pool) => [String(pool + 1), pool]));
    }
  }
  return indexPools(poolIds);
}

/** Where a design names its pools A1, A2…, those are their wells. P01, P02… are not. */
function poolsByWell(poolIds: readonly string[]): Map<string, number> {
  if (poolIds.every((id) => /^p/i.test(id))) return new Map();
  return new Map(
    poolIds.slice(0, 2000).flatMap((id, pool) => {
      const position = parseWell(id);
      return position ? [[wellName(position), pool]] : [];
    }),
  );
}

/** The wells with what their own names and tasks say that they hold. */
function nameWells(plate: FilePlate, poolIds: readonly string[]): Well[] {
  const [byName, byWell] = [poolsByName(plate, poolIds), poolsByWell(poolIds)];
  const used = plate.signals.filter(({ isUnused }) => !isUnused);
  const groups = Map.groupBy(used, ({ row, well, sample }) =>
    plate.namesPools ? (well ? `${well} ${sample}` : row) : well,
  );
  const wells = Array.from(groups.values(), (signals): Well => {
    const [{ well, sample, sampleName = sample }] = signals;
    const position = byWell.size > 0 ? parseWell(sampleName) : null;
    const pool = byName.get(poolKey(sampleName)) ?? (position ? byWell.get(wellName(position)) : undefined);
    const role =
      pool === undefined ? (signals.find((signal) => signal.role)?.role ?? roleOfWord(sampleName)) : undefined;
    return { label: plate.namesPools ? sample : `well ${well}`, signals, pool, role };
  });
  if (plate.namesPools || wells.some(({ pool }) => pool !== undefined)) return wells;
  return wells.map((well) => (well.role ? well : { ...well, pool: byWell.get(positionOf(well)) }));
}

function placeByNames({ origin, namesPools }: FilePlate, wells: Well[], poolIds: readonly string[]): PlacedWells {
  const isStranger = (well: Well): boolean =>
    well.pool === undefined && !well.role && (namesPools || !DEFAULT_NAME.test(nameOf(well)));
  const strangers = [...Map.groupBy(wells.filter(isStranger), nameOf)];
  const hasPools = wells.some(({ pool }) => pool !== undefined);
  if (!hasPools && !namesPools) {
    const names =
      strangers.length > 0
        ? `; it names ${listNames(
            strangers.map(([name]) => quoted(name)),
            4,
          )}`
        : '';
    refuse(
      'NO_POOL_NAMES',
      `no well of the file is named after a pool, such as ${poolIds[0]}${names}. Name the samples after their pools, or map the wells by a plate layout.`,
    );
  }
  if (origin.options.skipUnknownPools && strangers.length > 0) {
    warn(
      origin,
      'POOLS_SKIPPED',
      `left out as not being in the design: ${listNames(strangers.map(([name]) => name))}.`,
    );
    return { wells: wells.filter((well) => !isStranger(well)) };
  }
  const faults = new Faults();
  strangers.forEach(([name, [{ signals }]], index) => {
    const hint = index < 3 ? (suggestIdentifier(name, poolIds) ?? '') : '';
    const offersSkip = index === 0 && hasPools;
    faults.add('UNKNOWN_POOL', `unknown pool ${quoted(name)}: it is not in the design. ${hint}`.trim(), {
      row: signals[0].row,
      details: { pool: name },
      choices: offersSkip
        ? [{ label: 'Leave out what is not in the design', options: { skipUnknownPools: true } }]
        : undefined,
    });
  });
  faults.refuseIfAny();
  return { wells };
}

const poolAt = (planned: PlateWell | undefined): number | undefined =>
  planned && 'pool' in planned ? planned.pool : undefined;

/** The plate that the user chose, else the run's only one, else the one that the file's name or pools point to. */
function chooseLayout({ origin, name }: FilePlate, wells: readonly Well[], plates: readonly Plate[]): Plate {
  const { plate: chosen } = origin.options;
  const named = new Set(wells.flatMap(({ pool }) => pool ?? []));
  const title = `${origin.fileName.replace(/^.*[/\\]/, '')} ${name}`;
  const candidates =
    chosen === undefined
      ? [
          plates.filter((plate) => plate.wells.some((well) => named.has(poolAt(well) ?? -1))),
          plates.filter((plate) => new RegExp(`${plate.name}(?!\\d)`, 'i').test(title)),
          plates,
        ]
      : [plates.filter((plate) => plate.name === chosen)];
  const [fitting = []] = candidates.filter((some) => some.length > 0);
  if (fitting.length === 1) return fitting[0];
  const choices = plates.slice(0, 24).map((plate) => ({ label: plate.name, options: { plate: plate.name } }));
  const byNames = named.size > 0 ? [{ label: 'Go by the sample names', options: { mapBy: 'names' as const } }] : [];
  const cause =
    chosen === undefined
      ? "nothing says which of the run's plates this is. Choose it."
      : `the run has no plate ${quoted(chosen)}.`;
  return refuse('AMBIGUOUS_PLATE', cause, { choices: [...byNames, ...choices] });
}

function placeByLayout(plate: FilePlate, named: Well[], { design, plates }: OutcomeContext): PlacedWells {
  const { origin } = plate;
  const layout = chooseLayout(plate, named, plates);
  const planned = new Map(layout.wells.map((well) => [well.well, well]));
  const describe = (pool: number | undefined, other: string): string =>
    pool === undefined ? other : `pool ${design.poolIds[pool]}`;
  const clash = named.find((well) => {
    const [own, position] = [poolAt(planned.get(positionOf(well))), parseWell(positionOf(well))];
    if (well.pool !== undefined) return well.pool !== own;
    return (well.role && own !== undefined) || !position || !fitsFormat(position, layout.format);
  });
  if (clash && origin.options.mapBy !== 'layout') {
    const there = planned.get(positionOf(clash));
    const inFile = describe(clash.pool, clash.role ? 'a control or standard' : 'in use');
    const cause = `${clash.label} is ${inFile} in the file, but the layout of ${layout.name} (${layout.format} wells) has ${describe(poolAt(there), there ? 'a control' : 'nothing')} there. Say which is right.`;
    const choices = [
      { label: 'Go by the sample names', options: { mapBy: 'names' as const } },
      { label: 'Go by the plate layout', options: { mapBy: 'layout' as const } },
    ].slice(named.some(({ pool }) => pool !== undefined) ? 0 : 1);
    refuse('LAYOUT_MISMATCH', cause, { row: clash.signals[0].row, choices });
  }

  const wells = named.map((well): Well => {
    const there = planned.get(positionOf(well));
    if (!there) return { ...well, pool: undefined };
    return 'pool' in there
      ? { ...well, pool: there.pool, role: undefined }
      : { ...well, pool: undefined, role: well.role ?? there.control };
  });
  if (!wells.some(({ pool }) => pool !== undefined))
    refuse('NO_RESULTS', `the file has no result for any pool of ${layout.name}.`);
  const read = new Set(wells.map(positionOf));
  const missing = layout.wells.filter((well) => !read.has(well.well) && 'pool' in well);
  const pools = missing.map((well) => `${design.poolIds[poolAt(well) ?? 0]} (${well.well})`);
  if (pools.length > 0) warn(origin, 'WELLS_MISSING', `it has no result for ${listNames(pools)}.`);
  const lacking = layout.wells.flatMap((well) =>
    'control' in well && !wells.some(({ role }) => role === well.control)
      ? `${well.control} control (${well.well})`
      : [],
  );
  if (lacking.length > 0)
    warn(origin, 'CONTROL_MISSING', `it has no result for the ${listNames(lacking)}. Check that the run is valid.`);
  return { wells, layout };
}

/** Maps wells to pools by the run's plate layout, with sample names as a cross-check; without a layout, by the names. */
export function placeWells(plate: FilePlate, context: OutcomeContext): PlacedWells {
  const { poolIds } = context.design;
  const named = nameWells(plate, poolIds);
  const isRotor = plate.signals.every(({ well }) => /^\d*$/.test(well));
  const byNames = plate.namesPools || isRotor || context.plates.length === 0 || plate.origin.options.mapBy === 'names';
  const placed = byNames ? placeByNames(plate, named, poolIds) : placeByLayout(plate, named, context);
  const strays = placed.wells.filter(
    ({ pool, role, signals }) => pool === undefined && !role && signals.some(({ ct }) => ct !== null),
  );
  if (strays.length > 0) {
    const where = listNames(strays.map(positionOf));
    warn(
      plate.origin,
      'STRAY_AMPLIFICATION',
      `something amplified in ${where}, where the run has no pool. Check the plate.`,
    );
  }
  return placed;
}
