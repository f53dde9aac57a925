import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { REPORT_FORMATS } from '../../../core/run/report.ts';
import { renderReport } from '../../../main/reports/index.ts';
import { hasPoppler, pdfPages } from '../../support/pdf.ts';
import { problemOf } from '../../support/results.ts';
import {
  CORRECTED,
  COVID,
  everyResult,
  exported,
  largeRun,
  reportOf,
  unconverged,
  WHO,
  withFlu,
  withSpecimen,
} from './runs.ts';

const rowsOf = (text: string) => parse<Record<string, string>>(text, { columns: true, bom: true });
const AWKWARD = {
  formula: '=HYPERLINK("x")',
  sum: '+1+1',
  zeros: '007',
  gene: 'SEPT2',
  code: '_x0041_',
  lines: 'a,"b"\nc',
  name: '王 <b>&',
};

describe('the CSV of a run', () => {
  it('has a row for each specimen and pathogen, with the reported result and its status', async () => {
    const rows = rowsOf((await exported(reportOf(withFlu(everyResult())), 'csv')).text);
    expect(rows).toHaveLength(20);
    const of = (id: string) =>
      rows.filter(({ specimen }) => specimen === id).map(({ reported, status }) => `${reported} ${status}`);
    expect(Object.values(WHO).map(of)).toEqual([
      ['positive final', 'negative final'],
      ['negative final', 'negative final'],
      ['awaiting-confirmation pending', 'negative final'],
      ['inconclusive preliminary', 'negative final'],
      ['untested pending', 'negative final'],
    ]);
    expect(rows[8]).toMatchObject({
      specimen: WHO.awaiting,
      pathogen: COVID.name,
      pools: 'P05: positive (Ct 31.2)',
      test: 'Respiratory RT-PCR',
      specimen_source: 'Nasopharyngeal swab',
      laboratory: 'Example Laboratory',
      laboratory_address: '1 Example Street\nExample City',
      report_date: '2026-03-05T08:00:00+01:00',
      pooling_statement: expect.stringContaining('tested in a pool of 2 specimens'),
    });
    // 0.02 × 0.95 / (0.0396 × 0.95 + 0.9604 × 0.02)
    expect(Number(rows[8].posterior)).toBeCloseTo(0.33434, 2);
    expect(rows[16]).toMatchObject({ specimen: WHO.untested, posterior: '', evidence: '' });
  });

  it('is never final for an unconverged decoding', async () => {
    const rows = rowsOf((await exported(unconverged(reportOf(everyResult())), 'csv')).text);
    expect(new Set(rows.map(({ status, converged }) => `${status} ${converged}`))).toEqual(
      new Set(['preliminary no', 'pending no']),
    );
  });

  it("keeps a user's text as text, and a list's own status apart from the result's", async () => {
    const content = withSpecimen(everyResult(), 4, {
      id: '00123',
      fields: { ...AWKWARD, Status: 'final', constructor: 'x' },
    });
    const { text } = await exported(reportOf(content), 'csv');
    expect(text.startsWith('\ufeff')).toBe(true);
    const rows = rowsOf(text);
    expect(rows[4]).toMatchObject({
      ...AWKWARD,
      formula: `'${AWKWARD.formula}`,
      sum: "'+1+1",
      specimen: '00123',
      status: 'pending',
      list_Status: 'final',
    });
    expect(rows[0].constructor).toBe('');
    expect((await exported(reportOf(everyResult()), 'csv')).text).toMatch(/^specimen,pathogen,reported,status,/);
  });
});

describe('the workbook of a run', () => {
  it("holds a user's text in text cells, and figures in number cells", async () => {
    const { bytes } = await exported(
      reportOf(withSpecimen(everyResult(), 4, { id: '00123', fields: AWKWARD })),
      'xlsx',
    );
    const rows = utils.sheet_to_json<Record<string, unknown>>(read(bytes).Sheets.Results);
    expect(rows).toHaveLength(10);
    expect(rows[4]).toMatchObject({ ...AWKWARD, specimen: '00123', reported: 'awaiting-confirmation', prior: 0.02 });
    expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]/);
  });

  it("warns where it cuts text at Excel's limit", async () => {
    const file = await exported(
      reportOf(withSpecimen(everyResult(), 0, { fields: { note: 'x'.repeat(40_000) } })),
      'xlsx',
    );
    expect(file.warnings).toMatchObject([{ code: 'TEXT_CUT' }]);
  });
});

describe("one specimen's report", () => {
  it.each(REPORT_FORMATS.filter((format) => hasPoppler || format !== 'pdf'))(
    'names no other specimen or patient as %s',
    async (format) => {
      const content = withSpecimen(everyResult(), 0, { fields: { Name: 'Other Patient', MRN: 'M-4471' } });
      content.design!.poolIds[3] = 'S001 alone';
      content.deviations = [{ kind: 'extra', specimen: 1, pool: 3 }];
      content.overrides = [
        {
          pathogen: COVID.name,
          specimen: 1,
          reported: 'inconclusive',
          reason: 'Splash from s001.',
          operator: 'Operator B',
        },
      ];
      const report = reportOf(content, {
        ...CORRECTED,
        amendmentReason: 'S002 and S003 were swapped; Other Patient (M-4471) is positive.',
      });
      const file = await exported(report, format, WHO.negative);
      const readers = {
        pdf: () => pdfPages(file.bytes).join(' '),
        xlsx: () =>
          Object.values(unzipSync(file.bytes))
            .map((part) => strFromU8(part))
            .join(''),
      };
      const text = format === 'pdf' || format === 'xlsx' ? readers[format]() : file.text;
      expect(new Set(text.match(/\bS0\d\d\b/gi))).toEqual(new Set([WHO.negative]));
      expect(text).not.toMatch(/Other Patient|M-4471/);
      expect(text).toContain('S002 and [another specimen] were swapped');
    },
  );

  it('is refused for a specimen that the run does not have', async () => {
    const report = reportOf(withSpecimen(everyResult(), 0, { id: '0363000001' }));
    expect(problemOf(await renderReport(report, 'pdf', '363000001'))).toMatchObject({
      code: 'UNKNOWN_SPECIMEN',
      message: expect.stringContaining('0363000001'),
    });
  });
});

it('names files safely, and a correction apart from its original', async () => {
  const content = { ...everyResult(), name: '../a:b' };
  const names = [reportOf(content, null), reportOf(content), reportOf(content, CORRECTED)].map(
    async (report) => (await exported(report, 'csv')).name,
  );
  expect(await Promise.all(names)).toEqual(['_a_b preliminary.csv', '_a_b.csv', '_a_b corrected v2.csv']);
});

it("warns of a report without the laboratory's name or address", async () => {
  const report = reportOf(everyResult());
  const file = await exported({ ...report, laboratory: { ...report.laboratory, address: ' ' } }, 'csv');
  expect(file.warnings).toMatchObject([
    { code: 'LABORATORY_DETAILS_MISSING', message: expect.stringContaining('sign it again') },
  ]);
});

it.each(['hl7', 'fhir'] as const)(
  'warns where a correction in %s may fail to replace a final result',
  async (format) => {
    const corrected = reportOf(everyResult(), CORRECTED);
    expect((await exported(corrected, format)).warnings).toMatchObject([
      {
        code: 'CORRECTION_NOT_FINAL',
        specimens: expect.arrayContaining([WHO.awaiting, WHO.inconclusive, WHO.untested]),
      },
    ]);
    expect((await exported(corrected, format, WHO.negative)).warnings).toEqual([]);
    expect((await exported(reportOf(everyResult()), format)).warnings).toEqual([]);
  },
);

it('refuses a file past its limit, but still reports one specimen of that run', async () => {
  const content = largeRun(50_001);
  const report = reportOf({ ...content, settings: { ...content.settings, method: 'bp' } });
  for (const [format, limit] of [
    ['pdf', '50,000'],
    ['xlsx', '25,000'],
    ['hl7', '50,000'],
    ['fhir', '50,000'],
  ] as const) {
    expect(problemOf(await renderReport(report, format)).message).toContain(
      `at most ${limit} results, and this run has 50,001`,
    );
  }
  expect(rowsOf((await exported(report, 'csv', 'S50001')).text)).toMatchObject([
    { specimen: 'S50001', tested_alone: 'yes' },
  ]);
});
