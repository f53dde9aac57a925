import { describe, expect, it } from 'vitest';
import { readInstrumentFile } from '../../../../core/formats/instrument-file.ts';
import { problemOf, valueOf } from '../../../support/results.ts';
import { fileOf, PLATE_96, rdmlOf, reactOf, wellsOf, workbookOf } from './files.ts';

const read = (content: string | Uint8Array) => readInstrumentFile(fileOf(content));
const BOTH = ['A1 N1 27.5 amplified', 'A2 N1 not-amplified'];
const PREAMBLE = [['Block Type', '96fast'], ['Instrument Type', 'sds7500fast'], []];

describe('an export', () => {
  it.each([
    [
      'QuantStudio text',
      'applied-biosystems',
      '* Block Type = 96-Well Block\n\n[Results]\nWell→Well Position→Target Name→CT\n1→A1→N1→27.5→x→y\n2→A2→N1→Undetermined\n\nReference Sample = 800',
    ],
    [
      'StepOne text',
      'applied-biosystems',
      '[Results]\nWell→Target Name→Cт→Cт Mean\nA1→N1→27,5→27,5\nA2→N1→Undetermined→27,5\nA3→→→',
    ],
    [
      'SDS 1.3',
      'applied-biosystems',
      'Document Name: x\rSDS v1.2\r\rWell,Sample Name,Detector,Task,Ct,StdDev Ct\rA1,a,N1,Unknown,27.5,\rA2,b,N1,Unknown,Undetermined,\r',
    ],
    [
      'Design & Analysis csv',
      'applied-biosystems',
      '# Block Type: 96-Well\n# Comment: a, b\n[Target Call]\n"Well Position","Sample","Target","Cq"\n"A1","a","N1","27.5"\n"A2","b","N1","UNDETERMINED"',
    ],
    [
      'a 7500 xls',
      'applied-biosystems',
      workbookOf(
        {
          Results: [
            ...PREAMBLE,
            ['Well', 'Target Name', 'Cт'],
            ['A1', 'N1', 27.5],
            ['A2', 'N1', 'Undetermined'],
            ['A3'],
            [],
            ['Reference Sample', 'A4'],
          ],
        },
        'biff8',
      ),
    ],
    [
      'Diomni',
      'applied-biosystems',
      workbookOf({
        'Target Call': [
          ['Well', 'Target', 'Task', 'Cq'],
          ['A01', 'N1', '', 27.5],
        ],
        Primary_result: [
          ['Well', 'Target', 'Task', 'Cq'],
          ['A01', 'N1', 'UNKNOWN', '27.5'],
          ['A02', 'N1', 'UNKNOWN', 'UNDETERMINED'],
        ],
      }),
    ],
    [
      'CFX',
      'bio-rad-cfx',
      ';Well;Fluor;Target;Content;Cq;Cq Mean\n;A01;FAM;N1;Unkn-01;27,5;27,5\n;A02;FAM;N1;Unkn;NaN;0',
    ],
    [
      'old CFX',
      'bio-rad-cfx',
      '→Well→Fluor→Content→Target→Threshold Cycle ( C(t) )→C(t) Mean\n→A01→SYBR→Std→N1→27,50→27,50\n→A02→SYBR→NTC→N1→N/A→0,00',
    ],
    [
      'a custom CFX export',
      'bio-rad-cfx',
      'File Name,run.pcrd\nWell group,All Wells\nAmplification step,3\n\nWell,Fluor,Target,Content,Cq\nA01,FAM,N1,Unkn,27.5\nA02,FAM,N1,Unkn,NaN',
    ],
    [
      'a CFX workbook',
      'bio-rad-cfx',
      workbookOf({
        0: [
          [null, 'Well', 'Fluor', 'Target', 'Content', 'Cq'],
          [null, 'A01', 'FAM', 'N1', 'Unkn', 27.5],
          [null, 'A02', 'FAM', 'N1', 'Unkn'],
        ],
        'Run Information': [['File Name', 'run.pcrd']],
      }),
    ],
    [
      'LightCycler 96 text',
      'roche-lightcycler',
      'Color→Position→Sample Name→Gene Name→Cq→Call→Excluded\n→A1→a→N1→27.5→Positive→Unchecked\n→A2→b→N1→-→Negative→Unchecked',
    ],
    [
      'RDES',
      'rdes',
      'Well→Sample→Sample Type→Target→Target Type→Dye→Cq→1→2\nA1→a→unkn→N1→toi→FAM→27.5→1.5→2.5\nA2→b→unkn→N1→toi→FAM→-1.0→1.5→1.5\nA3→c→unkn→N1→toi→FAM→→1→1',
    ],
    ['RDML', 'rdml', rdmlOf({ run: PLATE_96 + reactOf(1, 'N1', 27.5) + reactOf(2, 'N1') })],
  ])('is recognised and read: %s', (_, format, content) => {
    expect(valueOf(read(content)).format).toBe(format);
    expect(wellsOf(content)).toEqual(BOTH);
  });

  it.each([
    ['27.5', 'No Amp', 'A1 27.5 review'],
    ['27.5', 'NO_AMP', 'A1 27.5 review'],
    ['27.5', 'Inconclusive', 'A1 27.5 review'],
    ['Undetermined', 'Amp', 'A1 review'],
    ['Undetermined', 'No Amp', 'A1 not-amplified'],
    ['27.5', 'N/A', 'A1 27.5 amplified'],
  ])('with Cq %s and Amp Status %s gives %s', (ct, status, well) => {
    expect(wellsOf(`Well,Cq,Amp Status\nA1,${ct},${status}`)).toEqual([well]);
  });

  it('numbers wells along the rows of its block', () => {
    expect(wellsOf('* Block Type = 384-Well Block\n[Results]\nWell→Task→CT\n26→UNKNOWN→20')).toEqual([
      'B2 20 amplified',
    ]);
    expect(wellsOf('* Block Type = 96well\n[Results]\nWell→Task→CT\n14→UNKNOWN→20')).toEqual(['B2 20 amplified']);
    expect(valueOf(read('Well→Task→CT\n14→UNKNOWN→20')).warnings[0].code).toBe('PLATE_ASSUMED');
  });

  it('takes the dye for a target that has no name', () => {
    expect(wellsOf(',Well,Fluor,Target,Cq\n,A01,FAM,,20\n,A01,VIC,,21')).toEqual([
      'A1 FAM 20 amplified',
      'A1 VIC 21 amplified',
    ]);
  });

  it("reads a LightCycler 480's blanks, late calls, doubts and exclusions", () => {
    const short = [
      'Experiment: x  Selected Filter: FAM (465-510)',
      'Include→Color→Pos→Name→Cp→Concentration→Standard→Status',
      'True→255→A1→a→  9.36→→0→',
      'True→65280→A2→b→→→0→',
      'True→255→A3→c→35.00→→0→> - Late Cp call (last five cycles) has higher uncertainty',
      'True→16711680→A4→d→33.1→→0→? - Detector Call uncertain',
      'False→65280→A5→e→→→0→',
    ];
    expect(wellsOf(short.join('\r\n'))).toEqual([
      'A1 9.36 amplified',
      'A2 not-amplified',
      'A3 35 amplified',
      'A4 33.1 review',
      'A5 review',
    ]);
    expect(
      wellsOf('Included→Position→"SampleName"→CrossingPoint→Call\n1→A1→"a"→ →pdcNegative\n1→A2→"b"→0→pdcNegative'),
    ).toEqual(['A1 not-amplified', 'A2 not-amplified']);
  });

  it("takes a Rotor-Gene's targets from its titles, and stops at other analyses", () => {
    const table = (channel: string, rows: string) =>
      `"Quantitative analysis of Cycling A.${channel} (Page 1)"\n\nNo.;Colour;Name;Type;Ct;Ct Comment;Rep. Ct\n${rows}\n\n`;
    const text = `"Excel Analysed Data Export"\n\n${table('Green', '1;5;a;Unknown;18,33;;18,5\n2;5;b;Unknown;;NEG (Multi Ct);')}${table('Yellow', '1;5;a;Unknown;;NEG (NTC);')}Melt analysis\n\nNo.;Name;Genotype;Peak 1;Peak 2\n3;c;;81,5;85`;
    expect(wellsOf(text)).toEqual([
      '1 Cycling A.Green (Page 1) 18.33 amplified',
      '1 Cycling A.Yellow (Page 1) not-amplified',
      '2 Cycling A.Green (Page 1) review',
    ]);
  });

  it('keeps apart plates that were pasted one under the other', () => {
    const { wells } = valueOf(read('Well,Target,Cq\nA1,N1,20\nWell,Target,Cq\nA1,N1,Undetermined'));
    expect(wells.map(({ plate, ct }) => [plate, ct])).toEqual([
      ['Plate 1', 20],
      ['Plate 2', null],
    ]);
  });

  it.each([
    ['Well,Target,Cq\nA1,N1,27102', /row 2: the Ct of well A1 is "27102"/],
    ['Well,Target,Cq\nA1,N1,20\n??,N1,21', /row 3: "\?\?" is not a well/],
    ['specimen,prior\nS1,0.1', /neither a rack scan nor an instrument's export/],
  ])('is refused with the cause: %j', (text, message) => {
    expect(problemOf(read(text)).message).toMatch(message);
  });
});

describe('RDML', () => {
  const cycles = (repeat: number) =>
    `<thermalCyclingConditions id="t"><step><loop><repeat>${repeat}</repeat></loop></step></thermalCyclingConditions>`;

  it("reads a StepOne's number of cycles as no amplification", () => {
    const run = `<pcrFormat>free format</pcrFormat>${reactOf('A1', 'N1', '40.0')}${reactOf('A2', 'N1', 39.9)}`;
    expect(wellsOf(rdmlOf({ run }, cycles(40)))).toEqual(['A1 N1 not-amplified', 'A2 N1 39.9 amplified']);
    expect(wellsOf(rdmlOf({ run }, cycles(45)))[0]).toBe('A1 N1 40 amplified');
  });

  it('takes the width of the plate from the file, and leaves a rotor its numbers', () => {
    const on = (rows: number, columns: number) =>
      wellsOf(
        rdmlOf({
          run: `<pcrFormat><rows>${rows}</rows><columns>${columns}</columns></pcrFormat>${reactOf(26, 'N1', 20)}`,
        }),
      )[0];
    expect([on(16, 24), on(8, 12), on(72, 1)]).toEqual([
      'B2 N1 20 amplified',
      'C2 N1 20 amplified',
      '26 N1 20 amplified',
    ]);
  });

  it('is read from a split archive, and unpacked', () => {
    const zip = Buffer.concat([Buffer.from([0x50, 0x4b, 7, 8]), rdmlOf({ run: PLATE_96 + reactOf(1, 'N1', 20) })]);
    const directory = zip.readUInt32LE(zip.length - 6) + 4;
    zip.writeUInt32LE(directory, zip.length - 6);
    zip.writeUInt32LE(4, directory + 42);
    const xml = `<rdml><experiment><run>${reactOf('A1', 'N&amp;1', 20).replace('</cq>', '</cq><excl>bubble</excl>')}</run></experiment></rdml>`;
    expect([...wellsOf(zip), ...wellsOf(xml)]).toEqual(['A1 N1 20 amplified', 'A1 N&1 20 review']);
  });

  it("believes a LightCycler 96's calls and not its numbers, and needs them", () => {
    const calls = ['Positive', 'Negative', 'Invalid', 'Negative'];
    const run = `<instrument>LC96SN1</instrument>${PLATE_96}${[30.5, 42.08, 3.5, 100].map((cq, at) => reactOf(at + 1, 'N1', cq)).join('')}`;
    const graphs = calls.map(
      (call, at) =>
        `<react id="${at + 1}"><factGraph id="g${at}" targetId="N1"><call>${call}</call></factGraph></react>`,
    );
    const edit =
      '<absQuantDataSource><graphId>g3</graphId><call>Positive</call><editedCall>true</editedCall></absQuantDataSource>';
    const calculated = `<data><experiment><run id="run">${graphs.join('')}</run></experiment><module>${edit}</module></data>`;
    expect(wellsOf(rdmlOf({ run }, '', { 'calculated_data.xml': calculated }))).toEqual([
      'A1 N1 30.5 amplified',
      'A2 N1 not-amplified',
      'A3 N1 3.5 review',
      'A4 N1 review',
    ]);
    expect(problemOf(read(rdmlOf({ run }))).code).toBe('NO_CALLS');
  });

  it('is refused if it is cut short, or defines entities', () => {
    expect(problemOf(read(`<rdml><experiment><run>${reactOf('A1', 'N1', 20)}`)).code).toBe('DAMAGED_FILE');
    expect(problemOf(read('<!DOCTYPE rdml [<!ENTITY a "b">]><rdml>&a;</rdml>')).code).toBe('UNREADABLE_FILE');
  });
});

describe('a rack scan', () => {
  it.each([
    ['FluidX', 'A1, 0012345\nA2, NO READ\nA3, NO TUBE', 'file'],
    ['FluidX with its rack', '\uFEFFR77,A1,0012345\nR77,A2,NO READ', 'R77'],
    ['one with a status', 'A1,0012345,OK\nA2,NO READ,Failed', 'file'],
    [
      'VisionMate',
      'Date→LocationCell→TubeCode→RackID\n20230627→A1→0012345→R77\n20230627→A2→No Read→R77\n20230627→A3→No Tube→R77',
      'R77',
    ],
    [
      'TrakMate',
      'Date & time of Trace = 23 Aug 2012 01:42:01 PM\nRack Base Name: R77\n  A01;→0012345\n  A02;→No Read\n  A03;→No TrakMate',
      'R77',
    ],
    ['a grid', ',1,2,3\nA,0012345,No Read,', 'file'],
  ])('gives its tubes: %s', (_, text, plate) => {
    expect(valueOf(read(text))).toMatchObject({
      format: 'rack-scan',
      wells: [
        { well: 'A1', sample: '0012345', status: 'tube', plate },
        { well: 'A2', sample: '', status: 'review' },
      ],
      warnings: [{ code: 'BARCODE_NOT_READ' }],
    });
  });

  it('may not hold a barcode twice', () => {
    expect(problemOf(read('A1,FR001\nA2,FR002\nA3,FR001'))).toMatchObject({ code: 'DUPLICATE_SPECIMEN', row: 3 });
  });
});
