import { describe, expect, it } from 'vitest';
import type { RunReport } from '../../../core/run/report.ts';
import type { RunContent } from '../../../core/run/run.ts';
import { localPaper } from '../../../main/reports/pdf/paper.ts';
import { hasPoppler, pdfPages, pdfWords } from '../../support/pdf.ts';
import {
  CORRECTED,
  COVID,
  everyResult,
  exported,
  largeRun,
  reportOf,
  runOf,
  unconverged,
  WHO,
  withFlu,
  withSpecimen,
} from './runs.ts';

async function textOf(report: RunReport, specimenId: string) {
  return pdfPages((await exported(report, 'pdf', specimenId)).bytes).join(' ');
}

const withFields = (fields: Record<string, string>) => reportOf(withSpecimen(everyResult(), 1, { fields }));

describe.skipIf(!hasPoppler)("a specimen's PDF", () => {
  it('carries on one page what a test report must, and how the result was reached', async () => {
    const report = withFields({ 'Patient name': 'Patient Two', MRN: '007', Ward: 'B2', Condition: 'Haemolysed' });
    const pages = pdfPages((await exported(report, 'pdf', WHO.negative)).bytes);
    expect(pages).toHaveLength(1);
    for (const words of [
      'Specimen S002',
      'Patient Patient Two',
      'MRN 007',
      'Ward B2',
      'Condition Haemolysed',
      'Example Laboratory 1 Example Street, Example City',
      'Report date 2026-03-05',
      'Test Respiratory RT-PCR',
      'Specimen source Nasopharyngeal swab',
      'LOINC 94500-6 Negative SARS-CoV-2 RNA was not detected',
      'tested in 3 pools of 2 to 3 specimens. Pooling dilutes each specimen',
      'P01 3 positive (Ct 31.2) P02 3 negative P03 2 negative',
      'Prevalence 2%; sensitivity 95%; specificity 98%',
      '0.5 for the false-negative rate, 0.5 for the false-positive rate',
      'Poolwise 1.2.3, seed 1',
      'signed off by Operator A, 2026-03-04 15:30 UTC+01:00',
      'FINAL',
    ]) {
      expect(pages[0]).toContain(words);
    }
  });

  it("gives the figures that Bayes' rule does by hand", async () => {
    // One positive pool of two: the Bayes factor is 0.95 / (0.02 × 0.95 + 0.98 × 0.02) = 24.6, and the odds 24.6 / 49.
    const text = await textOf(reportOf(runOf(2, [[0, 1]], ['positive'])), 'S001');
    expect(text).toContain('Probability of being positive 33.4% 2% before testing');
    expect(text).toContain('Cutoff 2% A Bayes factor above 1');
    expect(text).toContain('Bayes factor 25 Strong evidence for positive');
  });

  it.each([
    [WHO.positive, 'FINAL', 'Positive SARS-CoV-2 RNA was detected when this specimen was tested on its own'],
    [WHO.awaiting, 'RESULT PENDING', 'Awaiting confirmation There is no result yet'],
    [
      WHO.inconclusive,
      'PRELIMINARY',
      'Inconclusive This specimen was positive for SARS-CoV-2 RNA when tested on its own',
    ],
    [WHO.untested, 'RESULT PENDING', 'Untested There is no result. No test of this specimen gave a valid outcome'],
  ])('gives %s its reported result, under the status %s', async (specimen, status, words) => {
    const text = await textOf(reportOf(everyResult()), specimen);
    expect(text).toContain(`Laboratory report ${status}`);
    expect(text).toContain(`94500-6 ${words}`);
    expect(text.includes('Probability of being positive')).toBe(specimen !== WHO.untested);
  });

  it('says when it is preliminary, corrected, simulated or not converged', async () => {
    const content = everyResult();
    expect(await textOf(reportOf(content, null), WHO.negative)).toMatch(/PRELIMINARY.*has not been signed off/);
    expect(await textOf(reportOf(content, CORRECTED), WHO.negative)).toMatch(
      /CORRECTED.*Version 2 replaces.*Reason: Pool P01 was read from the wrong well/,
    );
    expect(await textOf(reportOf({ ...content, simulated: true }), WHO.negative)).toMatch(
      /Simulated example.*Not for clinical use/,
    );
    const text = await textOf(unconverged(reportOf(content)), WHO.negative);
    expect(text).toMatch(/PRELIMINARY.*Negative \(not final\).*Do not act on this result.*did not converge/);
    expect(text).not.toMatch(/FINAL|Final/);
  });

  it('shows a waived confirmation, an override, a borderline call and an own Ct', async () => {
    const content = everyResult();
    const waived = reportOf({ ...content, settings: { ...content.settings, confirmation: 'none' } });
    waived.results[0].decisions.borderline = [4];
    waived.results[0].decoding.ownCt = [{ specimen: 4, estimate: 30.24, low: 29, high: 31.5 }];
    expect(await textOf(waived, WHO.awaiting)).toMatch(
      /Positive .*not tested on its own.*Confirmation waived.*Borderline.*30\.2 95% interval 29\.0 to 31\.5/,
    );
    expect(await textOf(waived, WHO.positive)).not.toMatch(/Confirmation waived|Borderline|own Ct/);

    const overrides: RunContent['overrides'] = [
      { pathogen: COVID.name, specimen: 6, reported: 'positive', reason: 'Clear curve.', operator: 'Operator B' },
    ];
    expect(await textOf(reportOf({ ...content, overrides }), WHO.inconclusive)).toMatch(
      /FINAL.*94500-6 Positive .*Operator B changed this result from Inconclusive to Positive\. Reason: Clear curve\./,
    );
  });

  it('reports each pathogen on its own, and is not final while one is pending', async () => {
    const pages = pdfPages((await exported(reportOf(withFlu(everyResult())), 'pdf', WHO.awaiting)).bytes);
    expect(pages).toHaveLength(1);
    expect(pages[0]).toMatch(
      /PRELIMINARY.*94500-6 Awaiting confirmation.*Influenza A Negative.*Evidence for SARS.*P05 2 positive.*Evidence for Influenza A.*P05 2 negative/,
    );
  });

  it('puts a whole run in one small file, a page for each specimen', async () => {
    const report = reportOf(largeRun(384));
    const { bytes } = await exported(report, 'pdf');
    expect(pdfPages(bytes).map((page) => [...new Set(page.match(/S\d{3}/g))].join())).toEqual(
      report.content.design!.specimenIds,
    );
    expect(bytes.length / 384).toBeLessThan(2500);
  });

  it('prints names in many scripts so that they can be searched for', async () => {
    const names = [
      'Nguyễn Thị Łukasz',
      'Ελένη Иванов',
      'გიორგი Արամ',
      '王小明',
      'さくら',
      '김민준',
      'प्रिया',
      'শ্রীকান্ত',
      'கொற்றவை',
      'สมศักดิ์',
    ];
    const file = await exported(
      withFields(Object.fromEntries(names.map((name, index) => [`Column ${index}`, name]))),
      'pdf',
      WHO.negative,
    );
    expect(file.warnings).toEqual([]);
    const text = pdfPages(file.bytes).join(' ');
    for (const name of names) expect(text).toContain(name);
  });

  it('sets Arabic and Hebrew from right to left, and their numbers from left to right', async () => {
    const file = await exported(withFields({ Arabic: 'محمد عبد ١٢٣', Hebrew: 'דוד לוי 45' }), 'pdf', WHO.negative);
    const [{ words }] = pdfWords(file.bytes);
    // Poppler gives a word's box with its letters as they stand from left to right.
    const leftOf = (text: string) => words.find((word) => word.text === text)!.left;
    const turned = (text: string) => [...text].reverse().join('');
    for (const line of [
      ['١٢٣', turned('عبد'), turned('محمد')],
      ['45', turned('לוי'), turned('דוד')],
    ]) {
      const places = line.map(leftOf);
      expect(places).toEqual(places.toSorted((a, b) => a - b));
    }
  });

  it('warns, on the page and to the caller, of a character that no font has', async () => {
    const file = await exported(withFields({ Name: 'አ Smith' }), 'pdf');
    expect(file.warnings).toMatchObject([{ code: 'UNPRINTABLE_CHARACTERS', specimens: [WHO.negative] }]);
    const pages = pdfPages(file.bytes);
    expect(pages[1]).toMatch(/Characters missing.*\[U\+12A0\] Smith/);
    expect(pages[0]).not.toContain('Characters missing');
  });

  it('keeps an identifier from being turned round by a direction override', async () => {
    expect(await textOf(withFields({ Code: '\u202eAB12\u0000) Tj' }), WHO.negative)).toContain('Code AB12 ) Tj');
  });

  it('wraps long text over pages, within the margins, and loses none of it', async () => {
    const note = Array.from({ length: 2000 }, (_, index) => `w${index}`);
    const file = await exported(withFields({ Note: note.join(' '), Code: '@'.repeat(300) }), 'pdf', WHO.negative);
    const pages = pdfWords(file.bytes);
    const words = pages.flatMap((page) => page.words.map(({ text }) => text));
    expect(words.filter((word) => /^w\d+$/.test(word))).toEqual(note);
    expect(words.filter((word) => word.startsWith('@')).join('')).toHaveLength(300);
    for (const { width, height, words } of pages) {
      expect(
        words.filter(
          ({ left, right, top, bottom }) => left < 30 || right > width - 30 || top < 20 || bottom > height - 30,
        ),
      ).toEqual([]);
    }
    const texts = pdfPages(file.bytes);
    expect(texts.length).toBeGreaterThan(2);
    expect(texts[0]).toContain('94500-6 Negative');
    texts.forEach((text, index) =>
      expect(text).toContain(`Specimen S002 Final · Page ${index + 1} of ${texts.length}`),
    );
  });
});

it('gives the same bytes for the same report', async () => {
  const report = reportOf(everyResult());
  expect((await exported(report, 'pdf')).text).toBe((await exported(report, 'pdf')).text);
});

it("takes the paper of the workstation's region", () => {
  expect(['en-US', 'fr-CA', 'en-GB', 'de', 'ja'].map(localPaper)).toEqual(['letter', 'letter', 'a4', 'a4', 'a4']);
});
