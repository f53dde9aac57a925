/** The Gemini worklist (.gwl) of Tecan's EVO and Fluent. */
import { tubePositions } from '../../design/transfers.ts';
import { fitsFormat, numberDownColumns, positionOf, type PlateFormat } from '../../design/wells.ts';
import { fail, ok, type Result, type Warning } from '../../result.ts';
import { listNames } from '../../wording.ts';
import { LONGEST_LABEL } from './rack-names.ts';
import { checkSteps } from './steps.ts';
import { oneLine, plainAscii } from './text.ts';
import { describeControls, type Worklist, type WrittenLines } from './worklist.ts';

function* records(worklist: Worklist, liquidClass: string): Generator<string> {
  const { title, design, transfers, volumeUl } = worklist;
  // The barcode fields stay empty: filled, they would have to match what the robot's own scanner read.
  const record = (kind: string, label: string, { well, format }: { well: string; format: PlateFormat }): string =>
    `${kind};${label};;;${numberDownColumns(positionOf(well), format)};;${volumeUl.toFixed(2)};${liquidClass};;;`;
  for (const comment of [title, ...describeControls(worklist)]) yield `C;${plainAscii(comment)}`;
  let lastSpecimen = -1;
  for (const { specimen, pool, source, destination } of transfers) {
    if (specimen !== lastSpecimen) yield `C;Specimen ${plainAscii(design.specimenIds[specimen])}`;
    lastSpecimen = specimen;
    yield `C;Pool ${plainAscii(design.poolIds[pool])}`;
    yield record('A', source.rack, source);
    yield record('D', destination.plate, destination);
    // A tip that touched a pool never returns to a specimen.
    yield 'W;';
  }
}

const NEXT_SMALLER = { 24: null, 48: 24, 96: 48, 384: 96 } as const;

/** A position counts down the columns, so on a rack with fewer rows than were assumed it is another specimen's. */
function rackSizeWarnings({ specimens, rackFormat }: Worklist): Warning[] {
  const scanned = tubePositions(specimens, { rackFormat }).filter((_, specimen) => specimens[specimen].position);
  const doubtful = [...Map.groupBy(scanned, ({ rack }) => rack)].filter(([, tubes]) => {
    const smaller = NEXT_SMALLER[tubes[0].format];
    const places = tubes.map(({ well }) => positionOf(well));
    return smaller && places.every((place) => fitsFormat(place, smaller)) && places.some(({ column }) => column > 0);
  });
  if (doubtful.length === 0) return [];
  const racks = listNames(doubtful.map(([rack, [{ format }]]) => `${oneLine(rack)} as a rack of ${format}`));
  const message = `Positions count ${racks}, but the tubes would also fit a smaller rack. If they stand in one, change the rack format, or the robot will draw from the wrong tubes.`;
  return [{ code: 'RACK_SIZE_ASSUMED', message }];
}

export function writeTecan(worklist: Worklist): Result<WrittenLines> {
  const { volumeUl, tecanLiquidClass = '' } = worklist;
  if (tecanLiquidClass.length > LONGEST_LABEL || plainAscii(tecanLiquidClass) !== tecanLiquidClass) {
    const message = `A liquid class has a name of at most ${LONGEST_LABEL} ASCII characters, without a semicolon.`;
    return fail('BAD_LIQUID_CLASS', message);
  }
  return (
    checkSteps(volumeUl, 0.01, 'A Tecan worklist gives volumes to two decimals') ??
    ok({ lines: records(worklist, tecanLiquidClass), warnings: rackSizeWarnings(worklist) })
  );
}
