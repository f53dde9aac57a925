/** A text whose layout is scanned as bytes, which is several times faster than as a string. */
export interface Characters {
  /** An ASCII character is its own code. Any other has one or more codes above 127. */
  codes: Uint8Array;
  slice(start: number, end: number): string;
}

export const LAST_ASCII = 127;
const [OTHER, SEPARATOR] = [128, 129];

export function codeOfSeparator(separator: string): number {
  return separator.charCodeAt(0) > LAST_ASCII ? SEPARATOR : separator.charCodeAt(0);
}

/** A separator beyond ASCII is found only if it is named here. */
export function charactersOf(text: string, separator: string = ','): Characters {
  const codes = new Uint8Array(text.length);
  const { read } = new TextEncoder().encodeInto(text, codes);
  // Only ASCII fits whole in a byte for each character.
  if (read < text.length) {
    const wanted = separator.charCodeAt(0);
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      codes[at] = code <= LAST_ASCII ? code : code === wanted ? SEPARATOR : OTHER;
    }
  }
  return { codes, slice: (start, end) => text.slice(start, end) };
}

export function charactersFrom({ codes, slice }: Characters, first: number): Characters {
  return { codes: codes.subarray(first), slice: (start, end) => slice(first + start, first + end) };
}
