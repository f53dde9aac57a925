import type { Outcome } from '../../../core/inference/model.ts';

/** An outcome, or null for "not read". */
export type Mark = Outcome | null;

export type KeyPress = Pick<KeyboardEvent, 'key' | 'timeStamp' | 'ctrlKey' | 'metaKey' | 'altKey'>;

/** `barcode` is a key of a scan, to be ignored; `barcode-after-marks` says that its first letters passed for marks. */
export type KeyMeaning = { mark: Mark } | 'barcode' | 'barcode-after-marks' | 'other';

const MARK_OF_KEY: Record<string, Mark> = {
  '+': 'positive',
  p: 'positive',
  '-': 'negative',
  n: 'negative',
  i: 'invalid',
  delete: null,
  backspace: null,
};
/** A scanner types faster than this. */
const SCANNER_GAP_MS = 80;

/** Reads keys as marks. A barcode such as SIM-01, scanned at the wrong moment, must not become outcomes. */
export function markKeyReader(): (press: KeyPress) => KeyMeaning {
  let lastMarkAt = -Infinity;
  let lastBarcodeKeyAt = -Infinity;
  return ({ key, timeStamp, ctrlKey, metaKey, altKey }) => {
    if (ctrlKey || metaKey || altKey || key === 'Shift') return 'other';
    const mark = MARK_OF_KEY[key.toLowerCase()];
    const inBarcode = timeStamp - lastBarcodeKeyAt < SCANNER_GAP_MS;
    if (inBarcode || (mark === undefined && /^\S$/u.test(key))) {
      lastBarcodeKeyAt = timeStamp;
      return !inBarcode && timeStamp - lastMarkAt < SCANNER_GAP_MS ? 'barcode-after-marks' : 'barcode';
    }
    if (mark === undefined) return 'other';
    lastMarkAt = timeStamp;
    return { mark };
  };
}
