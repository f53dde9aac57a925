import { rowLetter } from '../../design/wells.ts';
import { quoted, refuse } from '../table/refusal.ts';
import type { RdmlText } from '../table/source.ts';
import { CT_ADVICE, MAX_CT, parseCt, parseNumber } from '../table/values.ts';
import type { TableSignals } from './export-table.ts';
import { judgeCurve, OMITTED, roleOfWord, unpadWell, type Call, type Signal } from './signal.ts';
import { attributeOf, childrenOf, descendantsOf, parseXml, textOf, type XmlElement } from './xml.ts';

const GUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** A StepOne writes its number of cycles for "Undetermined". No protocol has fewer than this; most have 40. */
const [FEWEST_CYCLES, USUAL_CYCLES] = [35, 40];

const idOf = (element: XmlElement | undefined): string => attributeOf(element, 'id');
const referenceOf = (element: XmlElement | undefined, tag: string): string =>
  idOf(childrenOf(element, tag)[0]) || textOf(element, tag);
const indexById = (elements: XmlElement[]): Map<string, XmlElement> =>
  new Map(elements.map((element) => [idOf(element), element]));
const curveKey = (run: XmlElement, react: XmlElement, target: string): string =>
  [idOf(run), idOf(react), target].join('\n');

/** A LightCycler 96's call for each curve. One that an operator has changed is left to review. */
function readCalls(text: string): Map<string, string> {
  const root = parseXml(text);
  const edits = descendantsOf(root, 'absQuantDataSource').filter((edit) => textOf(edit, 'editedCall') === 'true');
  const edited = new Map(edits.map((edit) => [textOf(edit, 'graphId'), textOf(edit, 'call')]));
  const calls = new Map<string, string>();
  for (const run of childrenOf(root, 'experiment', 'run')) {
    for (const react of childrenOf(run, 'react')) {
      for (const graph of childrenOf(react, 'factGraph')) {
        const [call, edit = call] = [textOf(graph, 'call'), edited.get(idOf(graph))];
        calls.set(curveKey(run, react, attributeOf(graph, 'targetId')), edit === call ? call : `changed to ${edit}`);
      }
    }
  }
  return calls;
}

/** Version 1.0 names its wells; later ones number them along the rows. A rotor has one row or one column. */
function wellOf(run: XmlElement, react: XmlElement): string {
  const id = idOf(react);
  const well = unpadWell(id) ?? refuse('BAD_WELL', `the reaction ${quoted(id)} is not a well, such as A1.`);
  const [rows, columns] = ['rows', 'columns'].map((side) => Number(textOf(run, 'pcrFormat', side) || NaN));
  if (!/^\d+$/.test(well) || !(columns > 1) || rows === 1 || rows > 26) return well;
  const index = Number(well) - 1;
  if (index >= (rows > 0 ? rows : 26) * columns) refuse('BAD_WELL', `reaction ${well} lies outside the run's plate.`);
  return rowLetter(Math.floor(index / columns)) + ((index % columns) + 1);
}

function cyclesOf(root: XmlElement, run: XmlElement): number {
  const protocols = childrenOf(root, 'thermalCyclingConditions');
  const own = indexById(protocols).get(referenceOf(run, 'thermalCyclingConditions')) ?? protocols[0];
  const repeats = childrenOf(own, 'step', 'loop').map((loop) => Number(textOf(loop, 'repeat')) || 0);
  return repeats.length > 0 ? repeats.reduce((most, repeat) => Math.max(most, repeat), FEWEST_CYCLES) : USUAL_CYCLES;
}

function readCq(data: XmlElement, well: string): number | null {
  const text = textOf(data, 'cq');
  const value = parseCt(text);
  if ((parseNumber(text) ?? 0) >= MAX_CT) return null;
  if (value.kind === 'unreadable') refuse('BAD_CT', `the Cq of well ${well} is ${quoted(text)}. ${CT_ADVICE}`);
  return value.kind === 'number' ? value.ct : null;
}

/** A LightCycler 96 fits a Cq to every curve, flat ones too, so only its call tells. */
function judgeCalled(cq: number | null, call: string = 'missing'): ReturnType<typeof judgeCurve> {
  if (call === 'Negative') return judgeCurve(null, []);
  const kind: Call['kind'] = call === 'Positive' ? 'positive' : 'doubtful';
  return judgeCurve(cq, [{ kind, says: `the call is ${quoted(call)}` }]);
}

/** RDML 1.0 to 1.3: each run's reactions, and each reaction's targets. */
export function readRdml({ data, calls: callsText }: RdmlText): TableSignals {
  const root = parseXml(data);
  const [samples, targets] = ['sample', 'target'].map((tag) => indexById(childrenOf(root, tag)));
  const calls = callsText === null ? null : readCalls(callsText);
  let isAnalysed = calls !== null && calls.size > 0;

  const runs = childrenOf(root, 'experiment', 'run').map((run) => {
    const maker = [textOf(run, 'instrument'), textOf(run, 'dataCollectionSoftware', 'name')].join(' ');
    if (!calls && (/LC96|LightCycler\S* ?96/i.test(maker) || /Roche/.test(textOf(root, 'id', 'publisher')))) {
      const cause =
        "a LightCycler 96 gives a Cq to negative wells too, and this file lacks the instrument's calls. Use the file as the instrument wrote it, or export the result table as text.";
      refuse('NO_CALLS', cause);
    }
    const cycles = cyclesOf(root, run);
    const signals = childrenOf(run, 'react').flatMap((react) => {
      const [well, sample] = [wellOf(run, react), referenceOf(react, 'sample')];
      const type = textOf(samples.get(sample), 'type');
      return childrenOf(react, 'data').map((curve): Signal => {
        const [target, cq] = [referenceOf(curve, 'tar'), readCq(curve, well)];
        isAnalysed ||= cq !== null;
        const isOmitted = childrenOf(curve, 'excl').length > 0 && textOf(curve, 'excl') !== 'false';
        return {
          well,
          sample,
          sampleName: GUID.test(sample) ? textOf(samples.get(sample), 'description') : undefined,
          target,
          dye: referenceOf(targets.get(target), 'dyeId') || undefined,
          ...(calls
            ? judgeCalled(cq, calls.get(curveKey(run, react, target)))
            : judgeCurve(cq !== null && Number.isInteger(cq) && cq >= cycles ? null : cq, [])),
          role: roleOfWord(type),
          ...(type === 'ntp' && GUID.test(target) && { isUnused: true, note: 'it was given no sample' }),
          ...(isOmitted && OMITTED),
        };
      });
    });
    return { name: idOf(run), signals };
  });
  return { runs, isAnalysed };
}
