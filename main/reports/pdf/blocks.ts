/** Pages are laid out as plain data before anything is drawn. Lengths are points, from the top left. */

/** "#rrggbb". */
export type Colour = string;

export interface Box {
  kind: 'box';
  x: number;
  y: number;
  width: number;
  height: number;
  fill?: Colour;
  stroke?: Colour;
  radius?: number;
}

export interface TextLine {
  kind: 'text';
  x: number;
  /** Of the baseline. */
  y: number;
  size: number;
  colour: Colour;
  operators: string;
  /** False where a character has no font. */
  faithful: boolean;
}

export interface Placed {
  kind: 'block';
  x: number;
  y: number;
  block: Block;
}

export type Mark = Box | TextLine | Placed;

export interface Block {
  height: number;
  marks: Mark[];
  /** Appears on many pages, and is stored in the file once. */
  shared?: boolean;
  /** A heading, which no page may end on. */
  keepWithNext?: boolean;
}

export function box(
  x: number,
  y: number,
  width: number,
  height: number,
  paint: Pick<Box, 'fill' | 'stroke' | 'radius'>,
): Box {
  return { kind: 'box', x, y, width, height, ...paint };
}

export function at(x: number, y: number, block: Block): Placed {
  return { kind: 'block', x, y, block };
}

export function gap(height: number): Block {
  return { height, marks: [] };
}

export function rule(width: number, fill: Colour, height: number = 0.5): Block {
  return { height, marks: [box(0, 0, width, height, { fill })] };
}

/** One under the other. */
export function stack(blocks: readonly Block[]): Block {
  let height = 0;
  const marks: Mark[] = [];
  for (const block of blocks) {
    marks.push(at(0, height, block));
    height += block.height;
  }
  return { height, marks };
}

/** Just tall enough for all of them. */
export function group(placed: Placed[]): Block {
  return { height: placed.reduce((most, { y, block }) => Math.max(most, y + block.height), 0), marks: placed };
}

/** Rows of equal columns, each its own block so that a page can break between them. */
export function grid(cells: readonly Block[], columns: number, pitch: number, rowGap: number): Block[] {
  return Array.from({ length: Math.ceil(cells.length / columns) }, (_, row) => {
    const line = group(
      cells.slice(row * columns, (row + 1) * columns).map((cell, column) => at(column * pitch, 0, cell)),
    );
    return { ...line, height: line.height + rowGap };
  });
}

export function isFaithful({ marks }: Block): boolean {
  return marks.every((mark) => (mark.kind === 'block' ? isFaithful(mark.block) : mark.kind === 'box' || mark.faithful));
}

/** The part of a block between two heights. A line of text goes whole with its baseline. */
function slice(block: Block, top: number, bottom: number): Mark[] {
  return block.marks.flatMap((mark): Mark[] => {
    if (mark.kind === 'text') return mark.y > top && mark.y <= bottom ? [mark] : [];
    const [from, to] = [
      Math.max(top, mark.y),
      Math.min(bottom, mark.y + (mark.kind === 'box' ? mark : mark.block).height),
    ];
    if (to <= from) return [];
    if (mark.kind === 'box') return [{ ...mark, y: from, height: to - from }];
    return [at(mark.x, mark.y, { height: mark.block.height, marks: slice(mark.block, top - mark.y, bottom - mark.y) })];
  });
}

/** Fills pages of the given height. Only a block that is taller than a page is cut. */
export function paginate(blocks: readonly Block[], pageHeight: number): Block[] {
  const pages: Mark[][] = [[]];
  let used = 0;
  const turnPage = (): void => {
    pages.push([]);
    used = 0;
  };
  blocks.forEach((block, index) => {
    if (block.marks.length === 0) {
      used += block.height;
      return;
    }
    const next = block.keepWithNext ? (blocks[index + 1]?.height ?? 0) : 0;
    if (used > 0 && used + block.height + next > pageHeight && block.height + next <= pageHeight) turnPage();
    let top = 0;
    while (used + block.height - top > pageHeight) {
      const bottom = top + Math.max(0, pageHeight - used);
      pages[pages.length - 1].push(at(0, used - top, { height: block.height, marks: slice(block, top, bottom) }));
      top = bottom;
      turnPage();
    }
    const rest = top === 0 ? block : { height: block.height, marks: slice(block, top, block.height) };
    pages[pages.length - 1].push(at(0, used - top, rest));
    used += block.height - top;
  });
  return pages.map((marks) => ({ height: pageHeight, marks }));
}
