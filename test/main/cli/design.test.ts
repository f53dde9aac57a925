import { describe, expect, it } from 'vitest';
import { writeProtocol } from '../../../core/formats/protocol-file.ts';
import { BINGROUP2, evaluateArguments, largestError } from '../../core/forecast/bingroup2.ts';
import { poolwise, poolwiseJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';

const words = (line: string) => line.split(' ');

describe('poolwise design', () => {
  it('prints a design file that keeps identifiers as text and types apart', () => {
    const cwd = scratchFolder({ 'list.csv': 'specimen,Kind\n007,swab\n008,saliva\n"a,b",Swab\n010,saliva\n' });
    const { stdout } = poolwise(words('design --specimens list.csv --pools 2 --overlap 1 --type-column kind'), { cwd });
    expect(stdout).toBe('specimen,pool\n007,P01\n008,P02\n"a,b",P01\n010,P02\n');
  });

  it("takes a protocol's design, scaled to the batch", () => {
    const plan = writeProtocol({
      name: 'Weekdays',
      specimenCount: 384,
      model: { prevalence: 0.01, sensitivity: 0.95, specificity: 0.99 },
      rule: { kind: 'youden' },
      confirmation: 'required',
      design: { family: 'auto', poolCount: 36, overlap: 3, maxPoolSize: 48 },
      retest: { strategy: 'risk', rounds: 2 },
    });
    const cwd = scratchFolder({ 'plan.json': plan });
    expect(poolwiseJson(words('design --plan plan.json'), { cwd })).toMatchObject({
      specimenCount: 384,
      poolCount: 36,
    });
    expect(poolwiseJson(words('design --plan plan.json --count 768'), { cwd })).toMatchObject({
      poolCount: 72,
      quality: { largestPool: 32, leastOverlap: 3 },
    });
  });

  it('exits 2 on an impossible wish', () => {
    expect(poolwise(words('design --count 384 --pools 24 --overlap 3 --max-pool-size 32'))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^poolwise: The largest pool allowed is 32.*36 pools with overlap 3\.\n$/),
    });
  });
});

describe('poolwise worklist', () => {
  it("pipettes what poolwise next printed from the tubes' places in the whole list", () => {
    const cwd = scratchFolder({
      'list.csv': 'specimen\nS1\nS2\nS3\n',
      'next.csv': 'specimen,pool\nS3,R2-01\nS1,R2-02\nS2,R2-02\n',
    });
    const command = 'worklist --design next.csv --format hamilton --volume-ul 2.5';
    expect(
      poolwise(words(`${command} --specimens list.csv`), { cwd })
        .stdout.split('\r\n')
        .slice(1, -1),
    ).toEqual([
      'Rack1,A3,Round2_Plate1,A1,2.5,S3,R2-01,1',
      'Rack1,A1,Round2_Plate1,A2,2.5,S1,R2-02,1',
      'Rack1,A2,Round2_Plate1,A2,2.5,S2,R2-02,1',
    ]);
    expect(poolwise(words(command), { cwd }).stderr).toContain('--specimens');
  });

  it('says where it takes the tubes to stand when a design goes pool by pool', () => {
    const cwd = scratchFolder({ 'design.csv': 'specimen,pool\nS1,P1\nS3,P1\nS2,P2\n' });
    const { stderr } = poolwise(words('worklist --design design.csv --format tecan --volume-ul 5'), { cwd });
    expect(stderr).toContain('S1, S3 and S2');
  });

  it('prints nothing where the pools do not fit the wells of a 384-well plate', () => {
    const cwd = scratchFolder({ 'design.csv': 'specimen,pool\nS1,P1\nS2,P1\n' });
    const command = 'worklist --design design.csv --format tecan --volume-ul 60 --plate-format 384';
    expect(poolwise(words(command), { cwd })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/120 µL.*--well-capacity-ul/),
    });
  });
});

it("poolwise evaluate --scheme gives binGroup2's figures", () => {
  const row = BINGROUP2[191];
  expect(largestError(poolwiseJson(evaluateArguments(row)), row)).toBeLessThan(1e-6);
});
