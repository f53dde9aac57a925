import type { OutputFile } from '../../../core/formats/files.ts';
import type { SpecimenReport } from '../../../core/formats/results/specimen-report.ts';
import { poolingStatement, reportNotices } from '../../../core/formats/results/statements.ts';
import type { RunReport } from '../../../core/run/report.ts';
import { at, gap, isFaithful, paginate, stack, type Block } from '../pdf/blocks.ts';
import { Pdf } from '../pdf/document.ts';
import { localPaper, PAPER_SIZES } from '../pdf/paper.ts';
import { banner, BODY, TONES } from '../pdf/theme.ts';
import { UNPRINTABLE_NOTICE, unprintableWarning } from '../pdf/unprintable.ts';
import { evidenceSection } from './evidence.ts';
import { footer, furtherDetails, identity, letterhead, signature } from './identity.ts';
import { methodSection } from './method.ts';
import { resultPanel } from './result.ts';
import { createSheet, WIDTH, type Sheet } from './sheet.ts';

const MARGIN = 34;
const FOOTER_HEIGHT = 26;
/** The same on either paper, so that a report breaks into pages alike everywhere. */
const BODY_HEIGHT = PAPER_SIZES.letter[1] - 2 * MARGIN - FOOTER_HEIGHT;

function bodyOf(sheet: Sheet, specimen: SpecimenReport, warnOfCharacters: boolean): Block[] {
  const { type, report, shared } = sheet;
  const { findings, status } = specimen;
  const notices = [...reportNotices(report, specimen), ...(warnOfCharacters ? [UNPRINTABLE_NOTICE] : [])];
  const pooling = poolingStatement(findings[0].tests);
  return [
    shared(['letterhead', status], () => letterhead(sheet, status)),
    ...notices.flatMap((notice) => [gap(4), shared(notice, () => banner(type, notice, WIDTH, TONES.caution))]),
    gap(8),
    ...identity(sheet, specimen),
    ...findings.flatMap((finding) => [gap(6), resultPanel(sheet, finding)]),
    ...(pooling ? [gap(7), shared(pooling, () => type.text(pooling, WIDTH, BODY))] : []),
    ...findings.flatMap((finding) => [gap(11), ...evidenceSection(sheet, finding)]),
    ...furtherDetails(sheet, specimen),
    gap(9),
    shared('method', () => stack([methodSection(sheet), gap(8), signature(sheet)])),
  ];
}

/** Each specimen starts a page and numbers its own, so that the file can be printed and handed out. */
export async function writeReportPdf(
  report: RunReport,
  specimens: Iterable<SpecimenReport>,
): Promise<Pick<OutputFile, 'bytes' | 'warnings'>> {
  const pdf = new Pdf(`Laboratory report: ${report.content.name}`, new Date(report.issuedAt));
  const sheet = createSheet(pdf.type, report);
  const size = PAPER_SIZES[localPaper()];
  const left = (size[0] - WIDTH) / 2;
  const unprintable: string[] = [];
  for (const specimen of specimens) {
    const { id } = specimen.specimen;
    let body = bodyOf(sheet, specimen, false);
    if (!isFaithful(stack(body))) {
      unprintable.push(id);
      body = bodyOf(sheet, specimen, true);
    }
    const pages = paginate(body, BODY_HEIGHT);
    for (const [index, page] of pages.entries()) {
      const foot = footer(sheet, specimen, index + 1, pages.length);
      await pdf.addPage(
        size,
        [at(left, MARGIN, page), at(left, size[1] - MARGIN - foot.height, foot)],
        index === 0 ? id : undefined,
      );
    }
  }
  return { bytes: pdf.finish(), warnings: unprintable.length > 0 ? [unprintableWarning(unprintable)] : [] };
}
