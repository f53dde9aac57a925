import type { RunReport } from '../../../core/run/report.ts';
import type { Block } from '../pdf/blocks.ts';
import type { Typesetter } from '../pdf/typesetter.ts';

/** Of the text, which fits both A4 and US Letter. */
export const WIDTH = 516;

/** What every part of a specimen's report is made with. */
export interface Sheet {
  type: Typesetter;
  report: RunReport;
  /** Lays a block out, and stores it in the file, only once for each key. The key is all that the block varies by. */
  shared(key: unknown, build: () => Block): Block;
}

export function createSheet(type: Typesetter, report: RunReport): Sheet {
  const blocks = new Map<string, Block>();
  const shared = (key: unknown, build: () => Block): Block => {
    const name = JSON.stringify(key);
    const block = blocks.get(name) ?? { ...build(), shared: true };
    blocks.set(name, block);
    return block;
  };
  return { type, report, shared };
}
