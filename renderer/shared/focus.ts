export function isTextField(element: Element | null): element is HTMLInputElement | HTMLTextAreaElement {
  if (element instanceof HTMLInputElement) return ['text', 'search', 'tel'].includes(element.type);
  return element instanceof HTMLTextAreaElement;
}

/** An open dialog has the keyboard to itself. */
export function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}
