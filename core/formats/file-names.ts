/** File systems take 255 bytes; the rest is left for a suffix and an extension. */
const MAX_NAME_BYTES = 120;
const FORBIDDEN = /[<>:"/\\|?*\p{Cc}\p{Cs}\p{Bidi_Control}]+/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)/i;

/** A user's text as a file name, or the stem of one, that Windows, macOS and Linux all accept. */
export function safeFileName(text: string): string {
  const cleaned = text.normalize('NFC').replace(FORBIDDEN, '_');
  // `encodeInto` stops at the last whole character that fits.
  const { read } = new TextEncoder().encodeInto(cleaned, new Uint8Array(MAX_NAME_BYTES));
  const name = cleaned.slice(0, read).replace(/^[\s.-]+|[\s.]+$/g, '');
  if (name === '') return 'unnamed';
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

/** The file's name without its folders and extension. */
export function fileStem(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
