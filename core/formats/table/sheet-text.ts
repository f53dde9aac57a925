/** An xlsx sheet as tab-separated text, only ever to be counted. SheetJS does the reading. */
import { MAX_FILE_BYTES } from '../../limits.ts';

const codesOf = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));
const [OPEN, CLOSE, SLASH, COLON, SPACE, QUOTE, TAB, LINE_FEED] = codesOf('<>/: "\t\n');
const [C, R, S, T, V] = codesOf('crstv');

/** Names of up to three letters as numbers, which compare without a string. */
const tagOf = (name: string): number => codesOf(name).reduce((tag, code) => (tag << 8) | code, 0);
const [ROW, SHARED_STRING, PHONETIC] = ['row', 'si', 'rPh'].map(tagOf);
const LONGER_NAME = -1;

/** Walks the opening tags. */
class Tags {
  /** Without its prefix. */
  name = 0;
  /** The text that follows the tag. */
  start = 0;
  end = 0;
  private attributes = 0;
  private readonly xml: Uint8Array;

  constructor(xml: Uint8Array) {
    this.xml = xml;
  }

  next(): boolean {
    const { xml } = this;
    const { length } = xml;
    let at = this.end;
    while (at + 1 < length && (xml[at] !== OPEN || xml[at + 1] === SLASH)) at++;
    let name = 0;
    for (at++; at < length && xml[at] > SLASH && xml[at] !== CLOSE; at++)
      name = xml[at] === COLON ? 0 : name >>> 16 ? LONGER_NAME : (name << 8) | xml[at];
    this.name = name;
    this.attributes = at;
    while (at < length && xml[at] !== CLOSE) at++;
    this.start = ++at;
    while (at < length && xml[at] !== OPEN) at++;
    this.end = at;
    return at < length;
  }

  /** Where the value of a one-letter attribute starts; -1 without it. */
  attribute(letter: number): number {
    const { xml } = this;
    for (let at = this.attributes; at + 4 < this.start; at++)
      if (xml[at] <= SPACE && xml[at + 1] === letter && xml[at + 3] === QUOTE) return at + 4;
    return -1;
  }
}

/** Tab-separated text, which ends where it would pass `capacity`. */
class TextWriter {
  readonly bytes: Uint8Array;
  length = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  put(code: number): void {
    if (this.length < this.bytes.length) this.bytes[this.length++] = code;
  }

  /** What would end a cell or quote it becomes a space. */
  copy(from: Uint8Array, start: number, end: number): void {
    const last = Math.min(end, start + this.bytes.length - this.length);
    for (let at = start; at < last; at++)
      this.bytes[this.length++] = from[at] < SPACE || from[at] === QUOTE ? SPACE : from[at];
  }
}

interface SharedStrings {
  bytes: Uint8Array;
  starts: number[];
}

function sharedStringsOf(xml: Uint8Array): SharedStrings {
  const [text, starts]: [TextWriter, number[]] = [new TextWriter(xml.length), []];
  let isPhonetic = false;
  for (const tags = new Tags(xml); tags.next();) {
    if (tags.name === SHARED_STRING) starts.push(text.length);
    if (tags.name === SHARED_STRING || tags.name === PHONETIC) isPhonetic = tags.name === PHONETIC;
    if (tags.name === T && !isPhonetic) text.copy(xml, tags.start, tags.end);
  }
  starts.push(text.length);
  return { bytes: text.bytes, starts };
}

/** Of a shared string, on average. A sheet whose text would be longer is cut short, and so counted too low. */
const MOST_USES = 10;

function textOfSheet(xml: Uint8Array, shared: SharedStrings, room: number): Uint8Array {
  const text = new TextWriter(Math.min(room, xml.length + MOST_USES * shared.bytes.length));
  codesOf('sep=\t').forEach((code) => text.put(code));
  let [column, isShared] = [0, false];
  for (const tags = new Tags(xml); tags.next() && text.length < text.bytes.length;) {
    if (tags.name === ROW) {
      text.put(LINE_FEED);
      column = 0;
    } else if (tags.name === C) {
      let own = 0;
      for (let at = tags.attribute(R); at > 0 && xml[at] > CLOSE; at++) own = 26 * own + (xml[at] & 31);
      for (own = Math.min(own || column + 1, 2 ** 14); column < own; column++) if (column > 0) text.put(TAB);
      const type = tags.attribute(T);
      isShared = type > 0 && xml[type] === S && xml[type + 1] === QUOTE;
    } else if (tags.name === V && isShared) {
      let index = 0;
      for (let at = tags.start; at < tags.end; at++) index = 10 * index + (xml[at] & 15);
      if (index + 1 < shared.starts.length) text.copy(shared.bytes, shared.starts[index], shared.starts[index + 1]);
    } else if (tags.name === V || tags.name === T) text.copy(xml, tags.start, tags.end);
  }
  text.put(LINE_FEED);
  // A row that was cut short could end in a name that the sheet does not hold.
  return text.bytes.subarray(0, text.bytes.subarray(0, text.length).lastIndexOf(LINE_FEED) + 1);
}

/** The cells as they are stored, without number formats: enough to find a layout and to count. */
export function textsOfSheets(xmls: readonly Uint8Array[], sharedXml: Uint8Array): Uint8Array[] {
  const shared = sharedStringsOf(sharedXml);
  let room = MAX_FILE_BYTES;
  return xmls.map((xml) => {
    const text = textOfSheet(xml, shared, room);
    room -= text.length;
    return text;
  });
}
