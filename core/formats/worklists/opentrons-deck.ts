/** The hardware of an Opentrons protocol, and where it stands. */
import type { Transfer } from '../../design/bench.ts';
import type { PlateFormat } from '../../design/wells.ts';

export const TIPS_IN_A_RACK = 96;
export const SMALLEST_VOLUME_UL = 1;

/** Each pipette with filter tips, and the most that they take together. */
export const ROBOTS = {
  'OT-2': {
    slots: ['1', '2', '3', '4', '5', '6', '7', '8', '9', '10', '11'],
    trashSlot: null,
    pipettes: [
      { mostUl: 20, name: 'p20_single_gen2', tips: 'opentrons_96_filtertiprack_20ul' },
      { mostUl: 200, name: 'p300_single_gen2', tips: 'opentrons_96_filtertiprack_200ul' },
      { mostUl: 1000, name: 'p1000_single_gen2', tips: 'opentrons_96_filtertiprack_1000ul' },
    ],
  },
  Flex: {
    slots: ['D1', 'D2', 'D3', 'C1', 'C2', 'C3', 'B1', 'B2', 'B3', 'A1', 'A2'],
    trashSlot: 'A3',
    pipettes: [
      { mostUl: 50, name: 'flex_1channel_50', tips: 'opentrons_flex_96_filtertiprack_50ul' },
      { mostUl: 200, name: 'flex_1channel_1000', tips: 'opentrons_flex_96_filtertiprack_200ul' },
      { mostUl: 1000, name: 'flex_1channel_1000', tips: 'opentrons_flex_96_filtertiprack_1000ul' },
    ],
  },
};

export const LABWARE: Record<PlateFormat, { loadName: string; capacityUl: number }> = {
  24: { loadName: 'opentrons_24_tuberack_nest_2ml_screwcap', capacityUl: 2000 },
  48: { loadName: 'corning_48_wellplate_1.6ml_flat', capacityUl: 1600 },
  96: { loadName: 'nest_96_wellplate_2ml_deep', capacityUl: 2000 },
  384: { loadName: 'corning_384_wellplate_112ul_flat', capacityUl: 112 },
};

const LEAST_TIP_RACKS = 2;
const LEAST_RACK_SLOTS = 4;

export interface Deck {
  /** Where several have one slot, the first starts in it, and the others take their turns. */
  labware: { name: string; format: PlateFormat; slot: string }[];
  tipSlots: string[];
  /** In an order that changes the labware seldom. */
  transfers: Transfer[];
}

export function layOutDeck(transfers: readonly Transfer[], slots: readonly string[]): Deck {
  const plates = [...new Map(transfers.map(({ destination }) => [destination.plate, destination.format]))];
  const racks = [...new Map(transfers.map(({ source }) => [source.rack, source.format]))];
  const room = slots.length - LEAST_TIP_RACKS;
  const plateSlots = Math.min(plates.length, room - Math.min(racks.length, LEAST_RACK_SLOTS));
  const rackSlots = Math.min(racks.length, room - plateSlots);
  const labware = [
    ...plates.map(([name, format], index) => ({ name, format, slot: slots[index % plateSlots] })),
    ...racks.map(([name, format], index) => ({ name, format, slot: slots[plateSlots + (index % rackSlots)] })),
  ];
  const places = new Map(labware.map(({ name }, index) => [name, index]));
  const turnOf = ({ source, destination }: Transfer): number =>
    Math.floor((places.get(destination.plate) ?? 0) / plateSlots) * labware.length + (places.get(source.rack) ?? 0);
  return {
    labware,
    tipSlots: slots.slice(plateSlots + rackSlots).slice(0, Math.ceil(transfers.length / TIPS_IN_A_RACK)),
    transfers: transfers.toSorted((a, b) => turnOf(a) - turnOf(b)),
  };
}
