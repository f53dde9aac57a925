import fc from 'fast-check';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import type { RunReport } from '../../../../core/run/report.ts';
import {
  CORRECTED,
  everyResult,
  exported,
  reportOf,
  unconverged,
  WHO,
  withFlu,
  withSpecimen,
} from '../../../main/reports/runs.ts';

const require = createRequire(import.meta.url);
const { Parser } = require('simple-hl7');
const { definitions, tables } = require('hl7-dictionary');
const STANDARD = definitions['2.5.1'];

interface Segment {
  name: string;
  fieldCount: number;
  field(number: number): string;
}

/** By simple-hl7, which numbers the header's fields from MSH-3. */
function parseMessage(text: string): Segment[] {
  const { header, segments } = new Parser().parse(text);
  const msh = {
    name: 'MSH',
    fieldCount: header.fields.length + 2,
    field: (number: number) => (number < 3 ? text.slice(3, 8) : header.getField(number - 2)),
  };
  return [
    msh,
    ...segments.map((segment) => ({
      name: segment.name,
      fieldCount: segment.fields.length,
      field: (number: number) => segment.getField(number),
    })),
  ];
}

function unescaped(field: string) {
  const named = { F: '|', S: '^', T: '&', R: '~', E: '\\' };
  return field.replace(/\\(\w+)\\/g, (_, code) => named[code] ?? Buffer.from(code.slice(1), 'hex').toString());
}

function grammarOf(parts): string {
  return parts
    .map(({ name, children, min, max }) => `(?:${children ? grammarOf(children) : `${name} `}){${min},${max || ''}}`)
    .join('');
}

/** Where a message departs from hl7-dictionary's ORU_R01: segment order, required fields, lengths, tables and times. */
function faultsOf(message: Segment[]) {
  const order = message.map(({ name }) => `${name} `).join('');
  if (!new RegExp(`^${grammarOf(STANDARD.messages.ORU_R01.segments.segments)}$`).test(order)) return [`order ${order}`];
  return message.flatMap(({ name, field, fieldCount }) => {
    const { fields } = STANDARD.segments[name];
    if (fieldCount > fields.length) return [`${name} has too many fields`];
    return fields.flatMap(({ opt, len, table, datatype }, index) => {
      const value = field(index + 1);
      const coded = ['ID', 'IS'].includes(datatype) && tables[table];
      const wrong = value
        ? (index > 1 && value.length > len) ||
          (coded && !(value in coded.values)) ||
          (datatype === 'TS' && !/^\d{8}(\d{6}([+-]\d{4})?)?$/.test(value))
        : opt === 2;
      return wrong ? [`${name}-${index + 1} "${value}"`] : [];
    });
  });
}

async function messagesOf(report: RunReport, specimenId?: string) {
  return (await exported(report, 'hl7', specimenId)).text.split(/(?<=\r)(?=MSH\|)/).map(parseMessage);
}

const all = (message: Segment[], name: string) => message.filter((segment) => segment.name === name);
const one = (message: Segment[], name: string) => all(message, name)[0];
const outcomeOf = (message: Segment[]) => [
  one(message, 'OBR').field(25),
  ...all(message, 'OBX').map(({ field }) => `${field(11)} ${field(5)}`.trim()),
];

describe('HL7 v2.5.1', () => {
  it('gives each specimen an ORU^R01 message that fits the standard', async () => {
    let content = withSpecimen(withFlu(everyResult()), 0, {
      fields: {
        MRN: '007',
        Surname: 'Müller',
        'First name': '明',
        DOB: '1980-02-03',
        Sex: 'F',
        Collected: '2026-03-03 08:15',
      },
    });
    content = withSpecimen(content, 1, { fields: { Name: 'Patient Two', DOB: '03/02/1980' } });
    content = withSpecimen(content, 2, { fields: { 'Patient ID': '9' } });
    const messages = await messagesOf(reportOf(content));
    expect(messages.map((message) => one(message, 'OBR').field(3))).toEqual(content.design!.specimenIds);
    expect(messages.flatMap(faultsOf)).toEqual([]);
    expect(new Set(messages.map(([header]) => header.field(10))).size).toBe(10);
    expect([7, 9, 11, 12, 18].map(messages[0][0].field)).toEqual([
      '20260305080000+0100',
      'ORU^R01^ORU_R01',
      'P',
      '2.5.1',
      'UNICODE UTF-8',
    ]);
    expect([3, 5, 7, 8].map(one(messages[0], 'PID').field)).toEqual(['007^^^^PI', 'Müller^明', '19800203', 'F']);
    expect([3, 14, 23, 24].map(one(messages[0], 'OBX').field)).toEqual([
      '94500-6^SARS-CoV-2 RNA^LN',
      '20260303081500',
      'Example Laboratory',
      '1 Example Street, Example City',
    ]);
    // A date that could be read two ways travels as a comment.
    expect(one(messages[1], 'PID').field(7)).toBe('');
    expect(all(messages[1], 'NTE').map(({ field }) => field(3))).toEqual(
      expect.arrayContaining(['DOB: 03/02/1980', expect.stringContaining('Pooling dilutes')]),
    );
  });

  it('is checked by a validator that can fail', async () => {
    const { text } = await exported(reportOf(everyResult()), 'hl7', WHO.negative);
    expect(faultsOf(parseMessage(text.replace('|N|||F|', '|N|||Q|')))).toEqual(['OBX-11 "Q"']);
    expect(faultsOf(parseMessage(text.replace(/OBR.*?\r/, '')))).toHaveLength(1);
  });

  it('sends a pending result with no value, and nothing unsigned or unconverged as final', async () => {
    const outcomes = (report: RunReport) =>
      Promise.all(Object.values(WHO).map(async (id) => outcomeOf((await messagesOf(report, id))[0])));
    const expected = (status: string) => [
      [status, `${status} 260373001^Detected^SCT`],
      [status, `${status} 260415000^Not detected^SCT`],
      ['I', 'I'],
      ['P', 'P 419984006^Inconclusive^SCT'],
      ['I', 'I'],
    ];
    expect(await outcomes(reportOf(everyResult()))).toEqual(expected('F'));
    expect(await outcomes(reportOf(everyResult(), CORRECTED))).toEqual(expected('C'));
    expect(await outcomes(reportOf(everyResult(), null))).toEqual(expected('P'));
    expect(await outcomes(unconverged(reportOf(everyResult())))).toEqual(expected('P'));
    expect(outcomeOf((await messagesOf(reportOf(withFlu(everyResult())), WHO.awaiting))[0])).toEqual([
      'P',
      'I',
      'F 260415000^Not detected^SCT',
    ]);
    expect((await exported(reportOf(everyResult()), 'hl7', WHO.awaiting)).text).not.toMatch(/Probability|Bayes/);
  });

  it('marks a simulated run as training', async () => {
    expect((await messagesOf(reportOf({ ...everyResult(), simulated: true })))[0][0].field(11)).toBe('T');
  });

  it("keeps any of a user's text inside its own field", async () => {
    const unit = fc.constantFrom(...'|^~\\&\r\n\v\x1c\x85"aé王', 'OBX|', '\\F\\');
    const report = reportOf(everyResult());
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit, minLength: 1 }).map((text) => `<${text}>`),
        async (text) => {
          const content = withSpecimen({ ...report.content, name: text }, 1, {
            id: text,
            fields: { Name: text, Source: text },
          });
          const file = await exported(
            { ...report, content, laboratory: { name: text, address: text, phone: text, director: text } },
            'hl7',
            text,
          );
          expect(file.text.replaceAll('\r', '')).not.toMatch(/\p{Cc}/u);
          const message = parseMessage(file.text);
          expect(message.map(({ name }) => name).filter((name) => name !== 'NTE')).toEqual([
            'MSH',
            'PID',
            'ORC',
            'OBR',
            'OBX',
            'SPM',
          ]);
          expect(outcomeOf(message)).toEqual(['F', 'F 260415000^Not detected^SCT']);
          const fields = [one(message, 'OBR').field(3), one(message, 'PID').field(5), one(message, 'OBX').field(23)];
          expect(fields.join('')).not.toMatch(/[\^~&]/);
          expect(fields.map(unescaped)).toEqual([text, text, text]);
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });
});
