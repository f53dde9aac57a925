import { REPORTED_LABELS, type Reported } from '../../../core/decision/calls.ts';
import type { Finding } from '../../../core/formats/results/specimen-report.ts';
import { findingNotices, interpretationOf, nextStepOf } from '../../../core/formats/results/statements.ts';
import { gap, rule, stack, type Block } from '../pdf/blocks.ts';
import { INK, LINE, panel, PANEL_INSET, STRONG, titled, TONES, type Tone } from '../pdf/theme.ts';
import { WIDTH, type Sheet } from './sheet.ts';

const RESULT_TONES: Record<Reported, Tone> = {
  positive: TONES.alert,
  negative: TONES.brand,
  'awaiting-confirmation': TONES.caution,
  inconclusive: TONES.caution,
  untested: TONES.plain,
};

/** The reported result for one pathogen, what it means, what to do, and whatever qualifies it. */
export function resultPanel({ type, report, shared }: Sheet, finding: Finding): Block {
  const { pathogen, reported, result } = finding;
  const { converged } = result.decoding;
  const tone = converged ? RESULT_TONES[reported] : TONES.caution;
  const width = WIDTH - 2 * PANEL_INSET;
  const several = report.results.length > 1;
  const subject = `${pathogen.name}${pathogen.loinc ? `  ·  LOINC ${pathogen.loinc}` : ''}`;
  const headline = `${REPORTED_LABELS[reported]}${converged ? '' : ' (not final)'}`;
  const meaning = interpretationOf(finding);
  const notices = [{ title: 'What to do next', text: nextStepOf(finding) }, ...findingNotices(finding)];
  return shared([subject, headline, meaning, notices], () => {
    const inner = stack([
      type.text(subject, width, STRONG),
      type.text(headline, width, { size: several ? 15 : 22, weight: 'bold', colour: tone.strong }),
      type.text(meaning, width, { size: several ? 9 : 10.5, colour: INK }),
      gap(several ? 3 : 6),
      rule(width, LINE),
      ...notices.flatMap((notice) => [gap(several ? 3 : 5), titled(type, notice, width, tone.strong)]),
    ]);
    return panel(inner, WIDTH, tone, several ? 6 : 9);
  });
}
