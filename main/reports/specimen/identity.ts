/** Whose report this is, and from whom. */
import { fullNameOf, roleOfHeading } from '../../../core/formats/results/patient.ts';
import type { ReportStatus, SpecimenReport } from '../../../core/formats/results/specimen-report.ts';
import { printedTime } from '../../../core/formats/results/times.ts';
import { at, box, gap, grid, group, rule, stack, type Block } from '../pdf/blocks.ts';
import { BODY, INK, LINE, MUTED, SMALL, TONES, WHITE } from '../pdf/theme.ts';
import type { TextStyle } from '../pdf/typesetter.ts';
import { WIDTH, type Sheet } from './sheet.ts';

const STATUS_LABELS: Record<ReportStatus, string> = {
  pending: 'Result pending',
  preliminary: 'Preliminary',
  final: 'Final',
  corrected: 'Corrected',
};

const COLUMNS = 4;
const PITCH = WIDTH / COLUMNS;
const GUTTER = 10;
/** A longer detail gets the page's whole width. */
const LONGEST_IN_A_COLUMN = 80;

export function letterhead({ type, report }: Sheet, status: ReportStatus): Block {
  const { name, address, phone, director } = report.laboratory;
  const [leftWidth, rightWidth] = [WIDTH - 150, 140];
  const lines = [
    address.trim().replace(/,?\s*[\r\n]\s*/g, ', ') || 'Address not entered',
    [phone && `Phone ${phone}`, director && `Director: ${director}`].filter(Boolean).join('  ·  '),
  ];
  const laboratory = stack([
    type.text(name.trim() || 'Laboratory name not entered', leftWidth, {
      size: 14,
      weight: 'bold',
      colour: TONES.brand.strong,
    }),
    ...lines.filter(Boolean).map((line) => type.text(line, leftWidth, { size: 8.5, colour: MUTED })),
  ]);
  const label = STATUS_LABELS[status].toUpperCase();
  const settled = status === 'final' || status === 'corrected';
  const style: TextStyle = {
    size: 8.5,
    weight: 'bold',
    align: 'centre',
    colour: settled ? WHITE : TONES.caution.strong,
  };
  const width = type.widthOf(label, style) + 22;
  const paint = settled ? { fill: TONES.brand.strong } : { fill: TONES.caution.faint, stroke: TONES.caution.strong };
  const badge = {
    height: 17,
    marks: [box(0, 0, width, 17, { ...paint, radius: 9 }), at(0, 2.7, type.text(label, width, style))],
  };
  const title = type.text('Laboratory report', rightWidth, { size: 11, weight: 'bold', colour: INK, align: 'right' });
  const top = group([at(0, 0, laboratory), at(WIDTH - rightWidth, 3, title), at(WIDTH - width, 22, badge)]);
  return stack([top, gap(7), rule(WIDTH, TONES.brand.strong, 1.2), gap(2)]);
}

function details({ type }: Sheet, entries: [label: string, value: string][]): Block[] {
  const cell = ([label, value]: [string, string], width: number): Block =>
    stack([type.text(label, width, SMALL), type.text(value, width, BODY)]);
  const isLong = (entry: [string, string]): boolean => entry.some(({ length }) => length > LONGEST_IN_A_COLUMN);
  return [
    ...grid(
      entries.filter((entry) => !isLong(entry)).map((entry) => cell(entry, PITCH - GUTTER)),
      COLUMNS,
      PITCH,
      4,
    ),
    ...grid(
      entries.filter(isLong).map((entry) => cell(entry, WIDTH)),
      1,
      WIDTH,
      4,
    ),
  ];
}

export function identity(sheet: Sheet, { specimen, patient, source }: SpecimenReport): Block[] {
  const { type, report, shared } = sheet;
  const { content, signOff } = report;
  const name = fullNameOf(patient);
  const width = name ? WIDTH / 2 - GUTTER : WIDTH;
  const large = (label: string, value: string): Block =>
    stack([type.text(label, width, SMALL), type.text(value, width, { size: 15, weight: 'bold', colour: INK })]);
  const names = [large('Specimen', specimen.id), ...(name ? [large('Patient', name)] : [])];
  const shownAlready = (heading: string, value: string): boolean =>
    ['name', 'givenName', 'familyName', 'source'].includes(roleOfHeading(heading) ?? '') &&
    (name.includes(value.trim()) || source === value.trim());
  const fields = Object.entries(specimen.fields).filter(
    ([heading, value]) => value.trim() && !shownAlready(heading, value),
  );
  const ofRun: [string, string][] = [
    ['Test', content.settings.assay.name],
    ['Specimen source', source || 'Not stated'],
    ['Run', content.name],
    ['Report date', printedTime(report.issuedAt)],
  ];
  if (signOff) ofRun.push(['Signed by', signOff.operator], ['Signed', printedTime(signOff.signedAt)]);
  const inFullRows = ofRun.splice(0, COLUMNS);
  return [
    ...grid(names, 2, WIDTH / 2, 4),
    shared(inFullRows, () => stack(details(sheet, inFullRows))),
    ...details(sheet, [...fields, ...ofRun]),
  ];
}

/** Names the specimen on every page, in case the pages part. */
export function footer(
  { type, report }: Sheet,
  { specimen, status }: SpecimenReport,
  page: number,
  pageCount: number,
): Block {
  const { content, signOff } = report;
  const version = signOff && signOff.version > 1 ? `, version ${signOff.version}` : '';
  const state = `${content.simulated ? 'Simulated example  ·  ' : ''}${STATUS_LABELS[status]}${version}  ·  Page ${page} of ${pageCount}`;
  const line = group([
    at(0, 0, type.text(`Specimen ${specimen.id}`, WIDTH / 2, { ...SMALL, maxLines: 1 })),
    at(0, 0, type.text(state, WIDTH, { ...SMALL, align: 'right' })),
  ]);
  return stack([rule(WIDTH, LINE), gap(4), line]);
}
