/** A protocol for version 2 of the Opentrons Python API. The user's text enters it only as string literals. */
import { poolSizeOf } from '../../design/design.ts';
import { formatVolume } from '../../design/volumes.ts';
import { fail, ok, type Result, type Warning } from '../../result.ts';
import { LABWARE, layOutDeck, ROBOTS, SMALLEST_VOLUME_UL, TIPS_IN_A_RACK, type Deck } from './opentrons-deck.ts';
import { describeControls, type Worklist, type WrittenLines } from './worklist.ts';

/** The first in which a Flex loads its trash bin. */
const API_LEVEL = '2.16';

function literal(text: string): string {
  const escaped = text.replace(/["\\]|[^ -~]/gu, (character) => {
    if (character === '"' || character === '\\') return `\\${character}`;
    const hex = (character.codePointAt(0) ?? 0).toString(16);
    return hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;
  });
  return `"${escaped}"`;
}

const tuple = (...texts: string[]): string => `    (${texts.map(literal).join(', ')}),`;

function* tables(worklist: Worklist, { labware, tipSlots, transfers }: Deck): Generator<string> {
  const { specimenIds, poolIds } = worklist.design;
  yield `VOLUME_UL = ${worklist.volumeUl}`;
  yield `TIP_SLOTS = [${tipSlots.map(literal).join(', ')}]`;
  yield '';
  yield '# Name, load name, slot. Change each load name to that of the labware that you use.';
  yield 'LABWARE = [';
  for (const { name, format, slot } of labware) yield tuple(name, LABWARE[format].loadName, slot);
  yield ']';
  yield '';
  for (const control of describeControls(worklist)) yield `# ${control}.`;
  yield '# Rack, well, plate, well, specimen, pool.';
  yield 'TRANSFERS = [';
  for (const { specimen, pool, source, destination } of transfers)
    yield tuple(source.rack, source.well, destination.plate, destination.well, specimenIds[specimen], poolIds[pool]);
  yield ']';
}

function runFunction(pipette: { name: string; tips: string }, trashSlot: string | null): string[] {
  return [
    'def run(protocol: protocol_api.ProtocolContext):',
    ...(trashSlot ? [`    protocol.load_trash_bin("${trashSlot}")`] : []),
    `    tip_racks = [protocol.load_labware("${pipette.tips}", slot) for slot in TIP_SLOTS]`,
    `    pipette = protocol.load_instrument("${pipette.name}", "left", tip_racks=tip_racks)`,
    // This pipette has a mode of its own for volumes below 5 µL.
    ...(pipette.name === 'flex_1channel_50' ? ['    pipette.configure_for_volume(VOLUME_UL)'] : []),
    '    labware, slot_of, in_slot = {}, {}, {}',
    '    for name, load_name, slot in LABWARE:',
    '        place = protocol_api.OFF_DECK if slot in in_slot else slot',
    '        labware[name] = protocol.load_labware(load_name, place, label=name)',
    '        slot_of[name] = slot',
    '        in_slot.setdefault(slot, name)',
    '',
    '    for done, (rack, source, plate, destination, specimen, pool) in enumerate(TRANSFERS):',
    '        for name in (rack, plate):',
    '            slot = slot_of[name]',
    '            if in_slot[slot] != name:',
    '                protocol.move_labware(labware[in_slot[slot]], protocol_api.OFF_DECK)',
    '                protocol.move_labware(labware[name], slot)',
    '                in_slot[slot] = name',
    `        if done > 0 and done % (${TIPS_IN_A_RACK} * len(tip_racks)) == 0:`,
    '            protocol.pause("Replace all tip racks with full ones, and empty the trash.")',
    '            pipette.reset_tipracks()',
    '        pipette.transfer(VOLUME_UL, labware[rack][source], labware[plate][destination], new_tip="always")',
  ];
}

function labwareWarnings({ design, transfers, volumeUl }: Worklist): Warning[] {
  const overflowing = transfers.find(
    ({ pool, destination }) => poolSizeOf(design, pool) * volumeUl > LABWARE[destination.format].capacityUl,
  );
  if (!overflowing) return [];
  const { loadName, capacityUl } = LABWARE[overflowing.destination.format];
  const message = `The protocol names the labware ${loadName}, whose wells of ${formatVolume(capacityUl)} are too small for these pools. Put your own plate's load name in its place.`;
  return [{ code: 'LABWARE_TOO_SMALL', message }];
}

export function writeOpentrons(worklist: Worklist): Result<WrittenLines> {
  const { title, transfers, volumeUl, opentronsModel = 'OT-2' } = worklist;
  const { slots, trashSlot, pipettes } = ROBOTS[opentronsModel];
  const pipette = pipettes.find(({ mostUl }) => volumeUl <= mostUl);
  if (!pipette || volumeUl < SMALLEST_VOLUME_UL) {
    const range = `${formatVolume(SMALLEST_VOLUME_UL)} to ${formatVolume(pipettes[pipettes.length - 1].mostUl)}`;
    const message = `The pipettes of an Opentrons ${opentronsModel} take ${range}, not ${formatVolume(volumeUl)}.`;
    return fail('NO_PIPETTE_FOR_VOLUME', message);
  }
  const lines = [
    'from opentrons import protocol_api',
    '',
    `metadata = {"protocolName": ${literal(title)}, "author": "Poolwise"}`,
    `requirements = {"robotType": "${opentronsModel}", "apiLevel": "${API_LEVEL}"}`,
    '',
    ...tables(worklist, layOutDeck(transfers, slots)),
    '',
    '',
    ...runFunction(pipette, trashSlot),
  ];
  return ok({ lines, warnings: labwareWarnings(worklist) });
}
