export type PlateFormat = 24 | 48 | 96 | 384;

/** Both count from 0: A1 is row 0, column 0. */
export interface WellPosition {
  row: number;
  column: number;
}

export const PLATE_SHAPES: Record<PlateFormat, { rows: number; columns: number }> = {
  24: { rows: 4, columns: 6 },
  48: { rows: 6, columns: 8 },
  96: { rows: 8, columns: 12 },
  384: { rows: 16, columns: 24 },
};

export function rowLetter(row: number): string {
  return String.fromCharCode(65 + row);
}

/** The unpadded name, such as "A2". */
export function wellName({ row, column }: WellPosition): string {
  return `${rowLetter(row)}${column + 1}`;
}

/** Reads "A2", "a02" or "A 2"; null for anything that is not a well of a 384-well plate. */
export function parseWell(text: string): WellPosition | null {
  const match = /^([A-P])\s?0*([1-9]\d?)$/.exec(text.trim().toUpperCase());
  if (!match || Number(match[2]) > PLATE_SHAPES[384].columns) return null;
  return { row: match[1].charCodeAt(0) - 65, column: Number(match[2]) - 1 };
}

/** For a well that Poolwise has named or checked. */
export function positionOf(well: string): WellPosition {
  const position = parseWell(well);
  if (!position) throw new RangeError(`${well} is not a well`);
  return position;
}

/** Reading order: A1, A2, A10, B1. */
export function compareWells(a: WellPosition, b: WellPosition): number {
  return a.row - b.row || a.column - b.column;
}

/** The well at this place in reading order, from 0: A1, A2 … */
export function wellAt(index: number, format: PlateFormat): WellPosition {
  const { columns } = PLATE_SHAPES[format];
  return { row: Math.floor(index / columns), column: index % columns };
}

/** From 1 along the rows, as QuantStudio and RDML count: on 96 wells B2 is 14. */
export function numberAlongRows({ row, column }: WellPosition, format: PlateFormat): number {
  return row * PLATE_SHAPES[format].columns + column + 1;
}

/** From 1 down the columns, as Tecan counts: on 96 wells B2 is 10. */
export function numberDownColumns({ row, column }: WellPosition, format: PlateFormat): number {
  return column * PLATE_SHAPES[format].rows + row + 1;
}

export function fitsFormat({ row, column }: WellPosition, format: PlateFormat): boolean {
  return row < PLATE_SHAPES[format].rows && column < PLATE_SHAPES[format].columns;
}
