import type { InputFile, ReadOptions, ReadResult, TablePreview } from './files.ts';
import { readSource } from './table/open.ts';

const PREVIEW_ROWS = 100;
const PREVIEW_COLUMNS = 50;
const PREVIEW_CHARACTERS = 200;

/** The first rows that hold anything, all of one width, of the chosen sheet or else the first. RDML has none. */
export function previewTable(file: InputFile, options: ReadOptions = {}): ReadResult<TablePreview> {
  return readSource(file, options, ({ sheets }) => {
    const sheet = sheets.find(({ name }) => name === options.sheet) ?? sheets.at(0);
    const head = sheet?.head.slice(0, PREVIEW_ROWS) ?? [];
    const length = Math.min(PREVIEW_COLUMNS, Math.max(0, ...head.map(({ cells }) => cells.length)));
    return {
      rows: head.map(({ cells }) =>
        Array.from({ length }, (_, column) => cells[column]?.slice(0, PREVIEW_CHARACTERS) ?? ''),
      ),
      sheets: sheets.map(({ name }) => name).filter((name) => name !== ''),
    };
  });
}
