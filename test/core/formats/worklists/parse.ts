/** Reads worklists as their robots would, with nothing from the code that writes them. */
import { parse } from 'csv-parse/sync';
import { expect } from 'vitest';

export interface Move {
  rack: string;
  source: string;
  plate: string;
  destination: string;
  volumeUl: number;
  specimen: string;
  pool: string;
}

export interface Formats {
  rackFormat: number;
  plateFormat: number;
}

export const ROWS: Record<number, number> = { 24: 4, 48: 6, 96: 8, 384: 16 };

const unescape = (text: string) => text.replace(/\\u([\da-f]{4})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));

function tecan(text: string, { rackFormat, plateFormat }: Formats): Move[] {
  expect(text).toMatch(/^([ -~]+\r\n)+$/);
  const records = text.split('\r\n').map((line) => line.split(';'));
  expect(records.map(([kind]) => kind).join('')).toMatch(/^(C|ADW)+$/);
  expect(records.filter((fields) => fields.length !== ({ A: 11, D: 11, C: 2, W: 2 }[fields[0]] ?? 1))).toEqual([]);
  const wellOf = (position: string, rows: number) =>
    String.fromCharCode(65 + ((Number(position) - 1) % rows)) + Math.ceil(Number(position) / rows);
  const names: Record<string, string> = {};
  return records.flatMap((fields, index) => {
    const named = fields[0] === 'C' && /^(Specimen|Pool) (.*)$/.exec(fields[1]);
    if (named) names[named[1]] = unescape(named[2]);
    if (fields[0] !== 'A') return [];
    const dispense = records[index + 1];
    return {
      rack: fields[1],
      source: wellOf(fields[4], ROWS[rackFormat]),
      plate: dispense[1],
      destination: wellOf(dispense[4], ROWS[plateFormat]),
      volumeUl: dispense[6] === fields[6] ? Number(fields[6]) : NaN,
      specimen: names.Specimen,
      pool: names.Pool,
    };
  });
}

function table(text: string, unitsInUl: number): Move[] {
  const rows: string[][] = parse(text, { from: 2 });
  expect(text.split(/[\r\n\u0085\u2028\u2029]+/)).toHaveLength(rows.length + 2);
  expect(rows.flat().filter((cell) => /^[=+@]|^-\D/.test(cell))).toEqual([]);
  const textOf = (cell: string) => unescape(cell.replace(/^'(?='*[=+\-@])/, ''));
  return rows.map(([rack, source, plate, destination, volume, specimen, pool]) => ({
    rack,
    source,
    plate,
    destination,
    volumeUl: Number(volume) / unitsInUl,
    specimen: textOf(specimen),
    pool: textOf(pool),
  }));
}

function opentrons(text: string): Move[] {
  expect(text).toMatch(/^[ -~\n]+$/);
  const volumeUl = Number(/^VOLUME_UL = (.*)$/m.exec(text)![1]);
  const character = (_: string, code: string) =>
    code.length === 1 ? code : String.fromCodePoint(parseInt(code.slice(1), 16));
  return /^TRANSFERS = \[\n(.*?)\n\]$/ms
    .exec(text)![1]
    .split('\n')
    .map((line) => {
      expect(line).toMatch(/^ {4}\(("([^"\\]|\\.)*"(, )?){6}\),$/);
      const [rack, source, plate, destination, specimen, pool] = line
        .match(/"([^"\\]|\\.)*"/g)!
        .map((literal) => literal.slice(1, -1).replace(/\\(u.{4}|U.{8}|.)/g, character));
      return { rack, source, plate, destination, volumeUl, specimen, pool };
    });
}

export const PARSERS: Record<string, (text: string, formats: Formats) => Move[]> = {
  tecan,
  echo: (text) => table(text, 1000),
  hamilton: (text) => table(text, 1),
  opentrons,
};
