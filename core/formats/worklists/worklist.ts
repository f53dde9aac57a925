import type { Plate, Transfer } from '../../design/bench.ts';
import type { Design, Specimen } from '../../design/design.ts';
import type { PlateFormat } from '../../design/wells.ts';
import type { Result, Warning } from '../../result.ts';

export const ROBOT_FORMATS = ['tecan', 'echo', 'hamilton', 'opentrons'] as const;
export type RobotFormat = (typeof ROBOT_FORMATS)[number];

export const OPENTRONS_MODELS = ['OT-2', 'Flex'] as const;

/** What differs from one lab's robot to the next. */
export interface RobotOptions {
  /** In place of `HAMILTON_HEADINGS`, in the same order. */
  hamiltonHeadings?: string[];
  opentronsModel?: (typeof OPENTRONS_MODELS)[number];
  tecanLiquidClass?: string;
}

/** What a robot is to do. Its racks have names that any robot takes. */
export interface Worklist extends RobotOptions {
  title: string;
  design: Design;
  specimens: readonly Pick<Specimen, 'position'>[];
  rackFormat: PlateFormat;
  plates: Plate[];
  transfers: Transfer[];
  /** Of every transfer. */
  volumeUl: number;
}

export interface WrittenLines {
  lines: Iterable<string>;
  warnings: Warning[];
}

export type WriteWorklist = (worklist: Worklist) => Result<WrittenLines>;

/** The controls hold no specimen, so a worklist only says where they go. */
export function describeControls({ plates }: Worklist): string[] {
  return plates.flatMap(({ name, wells }) =>
    wells.flatMap((filled) =>
      'control' in filled ? `Add the ${filled.control} control to ${name} ${filled.well} by hand` : [],
    ),
  );
}
