import type { ControlKind, Plate, PlateWell } from '../../../core/design/bench.ts';
import { membersOf, type Design } from '../../../core/design/design.ts';
import { PLATE_SHAPES, rowLetter, wellName } from '../../../core/design/wells.ts';
import { counted } from '../../../core/wording.ts';
import { at, box, grid, group, paginate, stack, type Block, type Mark } from '../pdf/blocks.ts';
import { Pdf } from '../pdf/document.ts';
import { localPaper, PAPER_SIZES } from '../pdf/paper.ts';
import { BODY, INK, LINE, MUTED, SMALL, STRONG, TONES, type Tone } from '../pdf/theme.ts';
import type { TextStyle, Typesetter } from '../pdf/typesetter.ts';
import { HEADER_HEIGHT, MARGIN, pageHeader, print, type BenchRound, type Printout } from './printout.ts';

/** Of a page on its side, within both A4 and US Letter. */
const [WIDTH, HEIGHT] = [724, 479];
const AXIS = 18;
const LEGEND_HEIGHT = 16;
const SMALLEST_TYPE = 5;
const CONTROL_TONES: Record<ControlKind, Tone> = { positive: TONES.alert, negative: TONES.plain };

interface WellLabel {
  name: string;
  note: string;
  tone: Tone;
}

function labelOf(design: Design, well: PlateWell): WellLabel {
  if ('control' in well)
    return { name: well.control.slice(0, 3).toUpperCase(), note: 'control', tone: CONTROL_TONES[well.control] };
  const members = membersOf(design, well.pool);
  const note = members.length === 1 ? design.specimenIds[members[0]] : `n = ${members.length}`;
  return { name: design.poolIds[well.pool], note, tone: TONES.brand };
}

/** The plate with every one of its wells, filled or not, and the wells whose words did not fit. */
function drawPlate(type: Typesetter, design: Design, plate: Plate): { map: Block; shortened: PlateWell[] } {
  const { rows, columns } = PLATE_SHAPES[plate.format];
  const pitch = Math.min((WIDTH - AXIS) / columns, (HEIGHT - AXIS - LEGEND_HEIGHT) / rows);
  const side = pitch * 0.92;
  const left = (WIDTH - columns * pitch + AXIS) / 2;
  const axisStyle: TextStyle = { ...STRONG, colour: MUTED, align: 'centre' };
  const wells = new Map(plate.wells.map((well) => [well.well, well]));
  const shortened = new Set<PlateWell>();
  const fitted = (well: PlateWell, text: string, style: TextStyle): Block => {
    const size = Math.min(style.size, (style.size * (side - 4)) / type.widthOf(text, style));
    if (size < SMALLEST_TYPE) shortened.add(well);
    return type.text(text, side - 3, { ...style, size: Math.max(SMALLEST_TYPE, size), align: 'centre', maxLines: 1 });
  };

  const marks: Mark[] = [];
  for (let column = 0; column < columns; column++)
    marks.push(at(left + column * pitch, 2, type.text(String(column + 1), side, axisStyle)));
  for (let row = 0; row < rows; row++) {
    const y = AXIS + row * pitch;
    marks.push(at(left - AXIS, y + side / 2 - 6, type.text(rowLetter(row), AXIS - 4, axisStyle)));
    for (let column = 0; column < columns; column++) {
      const x = left + column * pitch;
      const well = wells.get(wellName({ row, column }));
      const label = well && labelOf(design, well);
      const paint = label ? { fill: label.tone.faint, stroke: label.tone.strong } : { stroke: LINE };
      marks.push(box(x, y, side, side, { ...paint, radius: side * 0.28 }));
      if (!well || !label) continue;
      const words = stack([
        fitted(well, label.name, { size: Math.max(7, pitch / 5), weight: 'bold', colour: INK }),
        fitted(well, label.note, { size: Math.max(5.5, pitch / 7.5), colour: MUTED }),
      ]);
      marks.push(at(x + 1.5, y + (side - words.height) / 2, words));
    }
  }
  const key = 'Each well gives its pool, and then its number of specimens (n) or its only specimen.';
  const more = shortened.size > 0 ? ' Names that end in … are in full on the next page.' : '';
  marks.push(at(left, AXIS + rows * pitch + 2, type.text(key + more, WIDTH - left, SMALL)));
  return { map: { height: HEIGHT, marks }, shortened: [...shortened] };
}

function nameList(type: Typesetter, design: Design, wells: PlateWell[]): Block[] {
  if (wells.length === 0) return [];
  const columns = 3;
  const entries = wells.map((well) => {
    const { name, note } = labelOf(design, well);
    return group([
      at(0, 0, type.text(well.well, 28, STRONG)),
      at(28, 0, type.text(`${name} (${note})`, WIDTH / columns - 38, BODY)),
    ]);
  });
  return paginate(grid(entries, columns, WIDTH / columns, 2), HEIGHT);
}

export async function writePlateMaps(round: BenchRound): Promise<Printout> {
  const { content, design, plates } = round;
  const pdf = new Pdf(`Plate maps: ${content.name}`, new Date());
  const [height, width] = PAPER_SIZES[localPaper()];
  const left = (width - WIDTH) / 2;
  const pages = plates.values().flatMap((plate, index) => {
    const { map, shortened } = drawPlate(pdf.type, design, plate);
    const place = `${counted(plate.format, 'well')}  ·  Plate ${index + 1} of ${plates.length}`;
    const header = pageHeader(pdf.type, round, `Plate map: ${plate.name}`, WIDTH, place);
    return [map, ...nameList(pdf.type, design, shortened)].map((body) =>
      group([at(left, MARGIN, header), at(left, MARGIN + HEADER_HEIGHT, body)]),
    );
  });
  return print(pdf, [width, height], pages);
}
