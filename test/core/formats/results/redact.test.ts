import { expect, it } from 'vitest';
import { redactorOf } from '../../../../core/formats/results/redact.ts';

function redacted(ids: string[], text: string) {
  const specimens = ids.map((id) => ({ id, prior: null, fields: {} }));
  return redactorOf(specimens)(text, specimens[0]).replaceAll('[another specimen]', '…');
}

it.each([
  [['S1', 'S10'], 'S1 was swapped with s10.', 'S1 was swapped with ….'],
  [['S10', 'S1'], 'S10, S1 and S100', 'S10, … and S100'],
  [['A-1', 'A-1-b', '(x+)*'], 'A-1-b and (x+)* leaked', '… and … leaked'],
  [['1', '2', '3', '104'], 'Tubes 1, 2 and 3 on plate 2; see 104', 'Tubes 1, … and … on plate 2; see …'],
  [['检体1', '检体2'], '与检体2混淆', '与…混淆'],
  [['S1', 'İ-22'], 'see İ-22', 'see …'],
])('among %j, withholds the others from "%s"', (ids, text, expected) => {
  expect(redacted(ids, text)).toBe(expected);
});
