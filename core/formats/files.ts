import type { Problem, Result, Warning } from '../result.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export interface OutputFile {
  /** Safe as a file name on every system. */
  name: string;
  mediaType: string;
  bytes: Uint8Array;
  warnings: Warning[];
}

export type FileKind = 'specimens' | 'design' | 'results';

export type ColumnRole = 'specimen' | 'prior' | 'pool' | 'result' | 'ct' | 'target';

/** The user's answers to what a file leaves ambiguous. */
export interface ReadOptions {
  /** Column numbers, from 0. */
  columns?: Partial<Record<ColumnRole, number>>;
  /** The heading row's index in `TablePreview.rows`, or null for a table without one. */
  headerRow?: number | null;
  /** A workbook's sheet, or a plate of an instrument file that holds several. */
  sheet?: string;
  /** Of text that is not Unicode. */
  encoding?: string;
  /** What each row of a matrix or list design stands for. */
  rowsAre?: 'pools' | 'specimens';
  /** The instrument's target or dye to read, where the assay names none. */
  target?: string;
  /** The run's plate that an instrument file belongs to. */
  plate?: string;
  /** Whether each row of a list design starts with its own name. */
  rowNames?: boolean;
  /** What N/A or a dash means in place of a Ct, and what it means that an instrument's file has no Ct at all. */
  missingCt?: 'negative' | 'unread';
  /** What to trust where an instrument's sample names contradict the plate layout. */
  mapBy?: 'layout' | 'names';
  /** Leaves out results for pools that the design does not have. */
  skipUnknownPools?: boolean;
}

/** Where an answer would let the file be read, the problem offers them; merge one into the options and read again. */
export interface ReadProblem extends Problem {
  choices?: { label: string; options: ReadOptions }[];
}

export type ReadResult<T> = Result<T & { warnings: Warning[] }, ReadProblem>;

/** The first rows of a file as text, in which to pick columns. */
export interface TablePreview {
  rows: string[][];
  sheets: string[];
}
