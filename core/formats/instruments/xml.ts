import { XMLParser } from 'fast-xml-parser';
import { refuse } from '../table/refusal.ts';
import { orDamaged } from '../table/zip.ts';

/** Children by tag, attributes under "@name", and text under "#text". */
export type XmlElement = Record<string, unknown>;

/** The points of fluorescence curves: nearly all of a document, and never needed. */
const CURVE_POINT = /<((?:\w+:)?(?:adp|mdp|normFlour))>(?:\s*<[\w:]+(?:\s*\/>|>[^<]*<\/[\w:]+>)){0,8}\s*<\/\1>\s*/g;
/** The parser needs many times a document's size in memory. */
const MAX_XML_MEGABYTES = 16;

/** The root element, without curves. */
export function parseXml(text: string): XmlElement {
  const lean = text.replace(CURVE_POINT, '');
  if (lean.length > MAX_XML_MEGABYTES * 2 ** 20) {
    refuse('FILE_TOO_LARGE', `apart from its curves, RDML has a limit of ${MAX_XML_MEGABYTES} MB. Export one run.`);
  }
  if (/<!(DOCTYPE|ENTITY)/i.test(lean))
    refuse('UNREADABLE_FILE', 'the file declares a document type, as RDML never does.');
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    removeNSPrefix: true,
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    htmlEntities: true,
    alwaysCreateTextNode: true,
    isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  return orDamaged(() => Object.values<XmlElement[]>(parser.parse(lean, true))[0][0]);
}

/** The elements at the end of a path of tags. */
export function childrenOf(element: XmlElement | undefined, ...path: string[]): XmlElement[] {
  const step = (parents: XmlElement[], tag: string): XmlElement[] =>
    parents.flatMap((parent) => (Array.isArray(parent[tag]) ? parent[tag] : []));
  return path.reduce(step, element ? [element] : []);
}

export function descendantsOf(element: XmlElement, tag: string): XmlElement[] {
  return Object.keys(element).flatMap((name) =>
    childrenOf(element, name).flatMap((child) => (name === tag ? [child] : descendantsOf(child, tag))),
  );
}

export function textOf(element: XmlElement | undefined, ...path: string[]): string {
  return String(childrenOf(element, ...path)[0]?.['#text'] ?? '');
}

export function attributeOf(element: XmlElement | undefined, name: string): string {
  return String(element?.[`@${name}`] ?? '').trim();
}
