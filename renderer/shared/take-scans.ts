import { isDialogOpen, isTextField } from './focus.ts';

/** Attached to a field, gives it a barcode that is scanned while the keyboard is on a button, or on nothing. */
export function takeScans(field: HTMLInputElement): () => void {
  function take({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    if (!/^\S$/u.test(key) || ctrlKey || metaKey || altKey) return;
    if (isDialogOpen() || isTextField(document.activeElement)) return;
    field.focus();
    field.select();
  }
  addEventListener('keydown', take);
  return () => removeEventListener('keydown', take);
}
