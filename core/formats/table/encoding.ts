import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { quoted, refuse, type Cause } from './refusal.ts';
import { looksWestern, refuseBinary, wideEncoding } from './signs.ts';

export interface DecodedText {
  text: string;
  /** Set where the file does not say what its letters are: a sentence that tells what was assumed. */
  assumed?: string;
  /** Set where that is only a guess. A reader refuses with it if the guess touches what it keeps. */
  doubt?: Cause;
}

const CODE_PAGES: Record<string, string> = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  macintosh: 'Mac Roman',
  cp850: 'DOS Western',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};
const SAMPLE_BYTES = 1 << 16;
/** chardet's confidence, out of 100, from which it is believed. A few names are too little for it. */
const CONFIDENT = 80;
const UTF8_RUN = /(?:[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}){1,200}/g;

const decodeAs = (bytes: Uint8Array, encoding: string): string => iconv.decode(bytes, encoding);

function strictUtf8(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** The first words with a letter beyond ASCII. */
function exampleOf(text: string): string {
  return quoted(/[^\p{Cc},;"]{0,20}[^\0-\x7F][^\p{Cc},;"]{0,20}/u.exec(text)?.[0] ?? '');
}

function decodeLegacy(bytes: Uint8Array): DecodedText {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 20);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const assume = (encoding: string): DecodedText => ({
    text: decodeAs(bytes, encoding),
    assumed: `the file is not UTF-8, and was read as ${CODE_PAGES[encoding]} text. Check that ${exampleOf(decodeAs(sample, encoding))} is spelled right.`,
  });
  if (looksWestern(decodeAs(sample, 'windows-1252'))) return assume('windows-1252');

  const [best] = analyse(sample);
  const detected = best?.name.toLowerCase();
  if (detected in CODE_PAGES && best.confidence >= CONFIDENT) return assume(detected);
  const choices = Object.entries(CODE_PAGES).flatMap(([encoding, name]) => {
    const text = decodeAs(sample, encoding);
    return text.slice(0, -1).includes('\uFFFD')
      ? []
      : [{ label: `${name}: ${exampleOf(text)}`, options: { encoding } }];
  });
  const cause = 'the file is not UTF-8, and its encoding cannot be told. Choose one, or save the file as "CSV UTF-8".';
  return { text: decodeAs(bytes, 'windows-1252'), doubt: { code: 'AMBIGUOUS_ENCODING', cause, choices } };
}

/** UTF-8 into which another program has written Western letters of its own; null if it is not mostly that. */
function decodeMixed(bytes: Uint8Array): DecodedText | null {
  const raw = decodeAs(bytes.subarray(0, SAMPLE_BYTES), 'latin1');
  const strays = raw.replace(UTF8_RUN, '');
  if (strays.length === raw.length || /[\x80-\xFF]{2}/.test(strays) || bytes.length > 256 * SAMPLE_BYTES) return null;
  const bytesOf = (run: string): Uint8Array => Uint8Array.from(run, (character) => character.charCodeAt(0));
  const text = decodeAs(bytes, 'latin1').replace(new RegExp(`(${UTF8_RUN.source})|[\\x80-\\xFF]`, 'g'), (run, utf8) =>
    decodeAs(bytesOf(run), utf8 ? 'utf-8' : 'windows-1252'),
  );
  return {
    text,
    assumed: 'the file mixes UTF-8 with Western European text. Check the spelling of names with accents.',
  };
}

function decodeBytes(bytes: Uint8Array, chosen: string | undefined): DecodedText {
  if (chosen !== undefined && !iconv.encodingExists(chosen)) {
    refuse('UNKNOWN_ENCODING', `there is no encoding called ${quoted(chosen)}.`);
  }
  const wide = wideEncoding(bytes);
  const text = wide ? decodeAs(bytes, wide) : strictUtf8(bytes);
  if (text !== null) return { text };
  return chosen ? { text: decodeAs(bytes, chosen) } : (decodeMixed(bytes) ?? decodeLegacy(bytes));
}

export function decodeText(bytes: Uint8Array, chosen?: string): DecodedText {
  const decoded = decodeBytes(bytes, chosen);
  refuseBinary(decoded.text);
  // DOS programs end a file with Ctrl-Z.
  return decoded.text.endsWith('\x1A') ? { ...decoded, text: decoded.text.slice(0, -1) } : decoded;
}
