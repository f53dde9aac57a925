import { describe, expect, it } from 'vitest';
import { DEFAULT_BENCH } from '../../../core/design/bench.ts';
import { BENCH_DOCUMENTS, type BenchDocument } from '../../../core/formats/worklists/documents.ts';
import { DEFAULT_ASSAY } from '../../../core/run/assay.ts';
import type { RunSettings } from '../../../core/run/run.ts';
import { testService } from '../../support/service.ts';
import { gridContent, textFile, versionOf } from '../../support/workbench.ts';

async function benchOf(side: number, settings: Partial<RunSettings> = {}) {
  const service = testService();
  const grid = gridContent('../Mon:day', side);
  const content = { ...grid, settings: { ...grid.settings, ...settings } };
  const run = await service.must('createDecodedRun', { content, files: [] });
  const file = (document: BenchDocument, rest = {}) =>
    service.must('exportBenchDocument', { runId: run.id, document, round: 1, ...rest });
  const lines = async (document: BenchDocument, rest = {}) =>
    new TextDecoder().decode((await file(document, rest)).bytes).split(/\r?\n/);
  return { ...service, run, file, lines };
}

describe('exportBenchDocument', () => {
  it('gives every document under a safe name of its own', async () => {
    const { file } = await benchOf(3);
    const names = [];
    for (const document of BENCH_DOCUMENTS) names.push((await file(document)).name);
    expect(new Set(names).size).toBe(10);
    for (const name of names) expect(name).toMatch(/^_Mon_day [\w ]+\.(csv|pdf|gwl|py|txt)$/);
  });

  it('numbers B2 as well 14 for QuantStudio, with a row for each target, and guesses no dye', async () => {
    const assay = {
      ...DEFAULT_ASSAY,
      pathogens: [{ ...DEFAULT_ASSAY.pathogens[0], targets: ['N1 (FAM)'] }],
      wellRules: { ...DEFAULT_ASSAY.wellRules, internalControl: { target: 'RP', maxCt: 35 } },
    };
    const { lines, file } = await benchOf(7, { assay });
    expect(await lines('quantstudio')).toEqual(
      expect.arrayContaining([
        '[Sample Setup]',
        '14\tB2\tP14\tN1 (FAM)\tUNKNOWN\tFAM\t\t',
        '14\tB2\tP14\tRP\tUNKNOWN\t\t\t',
        '96\tH12\tNegative control\tRP\tNTC\t\t\t',
      ]),
    );
    expect((await file('quantstudio')).warnings).toMatchObject([{ code: 'ASSIGN_TARGETS' }]);
    expect(await lines('cfx')).toEqual(expect.arrayContaining(['Row,Column,*Target Name,*Sample Name', 'B,2,,P14']));
  });

  it("names wells so that the instrument's export finds its pools and controls again", async () => {
    const { lines, must, run } = await benchOf(3);
    const rows = (await lines('cfx')).slice(1, -1).map((line) => {
      const [row, column, , sample] = line.split(',');
      return `${row}${column.padStart(2, '0')},FAM,N1,Unkn,${sample},${/P02|Positive/.test(sample) ? 25.5 : 'NaN'}`;
    });
    const file = textFile('export.csv', ['Well,Fluor,Target,Content,Sample,Cq', ...rows].join('\n'));
    await must('importFile', { ...versionOf(run), file, mode: 'replace' });
    const { readings } = (await must('getRun', { runId: run.id })).content;
    expect(readings).toHaveLength(6);
    expect(readings.filter(({ outcome }) => outcome !== 'negative')).toMatchObject([{ pool: 1, outcome: 'positive' }]);
  });

  it('sets up the plate that is named', async () => {
    const { lines, refused, run } = await benchOf(3, { bench: { ...DEFAULT_BENCH, replicates: 20 } });
    expect((await lines('cfx', { plate: 'round1_plate2' }))[1]).toBe('A,1,,P05');
    const problem = await refused('exportBenchDocument', { runId: run.id, document: 'cfx', round: 1, plate: 'X' });
    expect(problem.message).toContain('Round1_Plate1 and Round1_Plate2');
  });

  it("gives a retest's worklist from the tube's first place, and its design with the round before", async () => {
    const { lines, edit, run } = await benchOf(3);
    await edit(run, { kind: 'add-round', pools: [{ id: 'Alone', specimenIds: ['S005'] }] });
    expect((await lines('hamilton', { round: 2 })).slice(1)).toEqual(['Rack1,A5,Round2_Plate1,A1,20,S005,Alone,1', '']);
    expect(await lines('design', { round: 2 })).toEqual([...(await lines('design'))].toSpliced(11, 0, 'S005,Alone'));
  });

  it('refuses a round or a document that there is not', async () => {
    const { refused, run } = await benchOf(3);
    const wish = { runId: run.id, document: 'tecan', round: 1 };
    expect((await refused('exportBenchDocument', { ...wish, round: 2 })).code).toBe('UNKNOWN_ROUND');
    expect((await refused('exportBenchDocument', { ...wish, document: 'biomek' })).code).toBe('BAD_INPUT');
  });
});
