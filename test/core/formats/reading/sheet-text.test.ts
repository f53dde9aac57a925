import { expect, it } from 'vitest';
import { textsOfSheets } from '../../../../core/formats/table/sheet-text.ts';

it('puts each kind of stored cell in its column', () => {
  const shared = `<sst><si><t>Pool</t></si><si><t/></si>
    <si><r><t>S</t></r><r><rPr><b/></rPr><t xml:space="preserve">1</t></r><rPh sb="0" eb="1"><t>エス</t></rPh></si></sst>`;
  const sheet = `<x:worksheet><x:cols><x:col min="1"/></x:cols><x:sheetData>
    <x:row r="1"><x:c r="A1" t="s"><x:v>0</x:v></x:c><x:c r="B1" s="2"/><x:c t="s" r="D1"><x:v>2</x:v></x:c></x:row>
    <x:row><x:c t="str"><x:f>A1</x:f><x:v>two\nlines</x:v></x:c><x:c t="inlineStr"><x:is><x:t>Zoë</x:t></x:is></x:c></x:row>
    <x:row r="3"><x:c r="AB3"><x:v>7</x:v></x:c></x:row></x:sheetData></x:worksheet>`;
  const lines = Buffer.from(textsOfSheets([Buffer.from(sheet)], Buffer.from(shared))[0])
    .toString()
    .split('\n');
  expect(lines).toEqual(['sep=\t', 'Pool\t\t\tS1', 'two lines\tZoë', `${'\t'.repeat(27)}7`, '']);
});
