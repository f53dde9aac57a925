import type { Transfer } from '../../../core/design/bench.ts';
import { planTransfers } from '../../../core/design/transfers.ts';
import { counted, formatCount } from '../../../core/wording.ts';
import { at, box, gap, grid, group, paginate, rule, stack, type Block } from '../pdf/blocks.ts';
import { Pdf } from '../pdf/document.ts';
import { localPaper, PAPER_SIZES } from '../pdf/paper.ts';
import { BODY, heading, LINE, MUTED, SMALL, STRONG } from '../pdf/theme.ts';
import type { Typesetter } from '../pdf/typesetter.ts';
import { HEADER_HEIGHT, MARGIN, pageHeader, print, type BenchRound, type Printout } from './printout.ts';

const WIDTH = 516;
const COLUMN_HEADINGS_HEIGHT = 14;
const BODY_HEIGHT = PAPER_SIZES.letter[1] - 2 * MARGIN - HEADER_HEIGHT - COLUMN_HEADINGS_HEIGHT;
/** Where each column starts. */
const X = { source: 108, plate: 184, wells: 276 };
const WELLS_IN_A_LINE = 6;
const WELL_PITCH = (WIDTH - X.wells) / WELLS_IN_A_LINE;

function tickBox(type: Typesetter, well: string): Block {
  const label = type.text(well, WELL_PITCH - 11, STRONG);
  return { height: label.height, marks: [box(0, 2.2, 8, 8, { stroke: MUTED }), at(11, 0, label)] };
}

/** One tube or control, with a box to tick for each of its wells. */
function row(
  type: Typesetter,
  name: string,
  source: string,
  destinations: Pick<Transfer['destination'], 'plate' | 'well'>[],
): Block {
  const plates = [...Map.groupBy(destinations, ({ plate }) => plate)].map(([plate, wells]) =>
    group([
      at(X.plate, 0, type.text(plate, X.wells - X.plate - 4, BODY)),
      at(
        X.wells,
        0,
        stack(
          grid(
            wells.map(({ well }) => tickBox(type, well)),
            WELLS_IN_A_LINE,
            WELL_PITCH,
            1,
          ),
        ),
      ),
    ]),
  );
  const cells = group([
    at(0, 0, type.text(name, X.source - 6, STRONG)),
    at(X.source, 0, type.text(source, X.plate - X.source - 6, BODY)),
    at(0, 0, stack(plates)),
  ]);
  return stack([gap(2.5), cells, gap(1.5), rule(WIDTH, LINE)]);
}

function controlRows(type: Typesetter, { plates }: BenchRound): Block[] {
  const controls = plates.flatMap(({ name, wells }) =>
    wells.flatMap((well) => ('control' in well ? { ...well, plate: name } : [])),
  );
  return [...Map.groupBy(controls, ({ control }) => control)].map(([kind, wells]) =>
    row(type, kind === 'positive' ? 'Positive control' : 'Negative control', '', wells),
  );
}

function signatures(type: Typesetter): Block {
  const blanks = ['Pipetted by', 'Checked by', 'Date and time'].map((label) =>
    stack([gap(30), rule(WIDTH / 3 - 16, MUTED), gap(2), type.text(label, WIDTH / 3, SMALL)]),
  );
  return grid(blanks, 3, WIDTH / 3, 0)[0];
}

/** Goes tube by tube, so that each is opened once. */
export async function writePipettingSheet(round: BenchRound): Promise<Printout> {
  const { content, design } = round;
  const { specimens, poolRounds, settings } = content;
  const transfers = planTransfers({ design, specimens, poolRounds, bench: settings.bench, round: round.round });
  if (!transfers.ok) return transfers;
  const pdf = new Pdf(`Pipetting sheet: ${content.name}`, new Date());
  const { type } = pdf;
  const tubes = [...Map.groupBy(transfers.value, ({ specimen }) => specimen)];
  const rows = tubes.map(([specimen, own]) =>
    row(
      type,
      specimens[specimen].id,
      `${own[0].source.rack} ${own[0].source.well}`,
      own.map(({ destination }) => destination),
    ),
  );
  const controls = controlRows(type, round);
  const pages = paginate(
    [
      ...rows,
      ...(controls.length > 0 ? [gap(10), heading(type, 'Controls', WIDTH), ...controls] : []),
      signatures(type),
    ],
    BODY_HEIGHT,
  );
  const title = `Pipetting sheet: ${settings.bench.transferUl} µL into each well`;
  const total = `${counted(transfers.value.length, 'transfer')} from ${counted(tubes.length, 'tube')}`;
  const headings = group(
    Object.entries({
      Specimen: 0,
      'From rack': X.source,
      'To plate': X.plate,
      'Wells (a fresh tip for each)': X.wells,
    }).map(([text, x]) => at(x, 0, type.text(text, WIDTH - x, SMALL))),
  );
  const size = PAPER_SIZES[localPaper()];
  const left = (size[0] - WIDTH) / 2;
  const wholePages = pages.map((body, index) =>
    group([
      at(left, MARGIN, pageHeader(type, round, title, WIDTH, `Page ${index + 1} of ${formatCount(pages.length)}`)),
      at(left, MARGIN + 21, type.text(total, WIDTH, { ...SMALL, align: 'right' })),
      at(left, MARGIN + HEADER_HEIGHT, headings),
      at(left, MARGIN + HEADER_HEIGHT + COLUMN_HEADINGS_HEIGHT, body),
    ]),
  );
  return print(pdf, size, wholePages);
}
