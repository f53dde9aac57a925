import { expect, it } from 'vitest';
import { markKeyReader } from '../../../renderer/run/outcomes/mark-keys.ts';

function typist() {
  const read = markKeyReader();
  let timeStamp = 0;
  return (keys: string[], gapMs: number, ctrlKey = false) =>
    keys.map((key) => read({ key, timeStamp: (timeStamp += gapMs), ctrlKey, metaKey: false, altKey: false }));
}

it('reads marks in either letter case, however fast they come', () => {
  const marks = ['positive', 'positive', 'negative', 'negative', 'invalid', null].map((mark) => ({ mark }));
  expect(typist()(['p', '+', 'N', '-', 'i', 'Delete'], 5)).toEqual(marks);
});

it('leaves shortcuts and Tab alone', () => {
  expect([...typist()(['n'], 200, true), ...typist()(['Tab', 'Enter', ' '], 200)]).toEqual(Array(4).fill('other'));
});

it("takes none of a barcode's keys for a mark, nor its Enter for a click, and reads marks again after it", () => {
  const type = typist();
  expect(type([...'SIM-01', 'Enter'], 10)).toEqual(Array(7).fill('barcode'));
  expect(type(['n'], 500)).toEqual([{ mark: 'negative' }]);
});

it('says so where a barcode began with letters that are marks', () => {
  expect(typist()([...'N12'], 10)).toEqual([{ mark: 'negative' }, 'barcode-after-marks', 'barcode']);
});
