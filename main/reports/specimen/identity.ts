/** Whose report this is, and from whom. */
import { fullNameOf, roleOfHeading } from '../../../core/formats/results/patient.ts';
import type { ReportStatus, SpecimenReport } from '../../../core/formats/results/specimen-report.ts';
import { parseMoment, printedTime } from '../../../core/formats/results/times.ts';
import { at, box, gap, grid, group, rule, stack, type Block } from '../pdf/blocks.ts';
import { BODY, heading, INK, LINE, MUTED, SMALL, STRONG, TONES, WHITE } from '../pdf/theme.ts';
import type { TextStyle } from '../pdf/typesetter.ts';
import { WIDTH, type Sheet } from './sheet.ts';

const STATUS_LABELS: Record<ReportStatus, string> = {
  pending: 'Result pending',
  preliminary: 'Preliminary',
  final: 'Final',
  corrected: 'Corrected',
};

const COLUMNS = 4;

const GUTTER = 10;
/** A longer detail gets the page's whole width. */
const LONGEST_IN_A_COLUMN = 80;
const MOST_BEFORE_THE_RESULT = 3 * COLUMNS;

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

type Detail = [label: string, value: string];

function isLong(detail: Detail): boolean {
  return detail.some(({ length }) => length > LONGEST_IN_A_COLUMN);
}

function detailRows({ type }: Sheet, details: Detail[], columns: number): Block[] {
  const width = WIDTH / columns - GUTTER;
  const cells = details.map(([label, value]) => stack([type.text(label, width, SMALL), type.text(value, width, BODY)]));
  return grid(cells, columns, WIDTH / columns, 4);
}

/** The list's other columns. Long ones, and all past the first rows, wait until after the result. */
function listDetails({ specimen, patient, source }: SpecimenReport): { first: Detail[]; later: Detail[] } {
  const name = fullNameOf(patient);
  const shownAlready = ([label, value]: Detail): boolean =>
    ['name', 'givenName', 'familyName', 'source'].includes(roleOfHeading(label) ?? '') &&
    (name.includes(value.trim()) || source === value.trim());
  const details = Object.entries(specimen.fields).filter((detail) => detail[1].trim() && !shownAlready(detail));
  const isKnown = ([label]: Detail): number => Number(roleOfHeading(label) !== undefined);
  const first = details
    .filter((detail) => !isLong(detail))
    .sort((a, b) => isKnown(b) - isKnown(a))
    .slice(0, MOST_BEFORE_THE_RESULT);
  return { first, later: details.filter((detail) => !first.includes(detail)) };
}

export function identity(sheet: Sheet, specimenReport: SpecimenReport): Block[] {
  const { type, report, shared } = sheet;
  const { specimen, patient, source } = specimenReport;
  const name = fullNameOf(patient);
  const width = name ? WIDTH / 2 - GUTTER : WIDTH;
  const large = (label: string, value: string): Block =>
    stack([type.text(label, width, SMALL), type.text(value, width, { size: 15, weight: 'bold', colour: INK })]);
  const ofRun: Detail[] = [
    ['Test', report.content.settings.assay.name],
    ['Specimen source', source || 'Not stated'],
    ['Run', report.content.name],
    ['Report date', parseMoment(report.issuedAt)?.date ?? report.issuedAt],
  ];
  return [
    ...grid([large('Specimen', specimen.id), ...(name ? [large('Patient', name)] : [])], 2, WIDTH / 2, 4),
    ...detailRows(sheet, listDetails(specimenReport).first, COLUMNS),
    shared(ofRun, () => stack(detailRows(sheet, ofRun, COLUMNS))),
  ];
}

export function furtherDetails(sheet: Sheet, specimenReport: SpecimenReport): Block[] {
  const { later } = listDetails(specimenReport);
  if (later.length === 0) return [];
  return [
    gap(9),
    heading(sheet.type, 'Further details', WIDTH),
    ...detailRows(
      sheet,
      later.filter((detail) => !isLong(detail)),
      COLUMNS,
    ),
    ...detailRows(sheet, later.filter(isLong), 1),
  ];
}

export function signature({ type, report: { signOff } }: Sheet): Block {
  const text = signOff ? `Run signed off by ${signOff.operator}, ${printedTime(signOff.signedAt)}` : 'Not signed off';
  return type.text(text, WIDTH, STRONG);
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
