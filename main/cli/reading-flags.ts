import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ColumnRole, FileKind, ReadOptions, ReadProblem } from '../../core/formats/files.ts';
import type { Result } from '../../core/result.ts';
import { BadInput } from './bad-input.ts';

/** Each flag answers a question that a reader may ask about a file. */
export type ReadingFlags = Pick<ReadOptions, 'encoding' | 'rowsAre' | 'missingCt' | 'mapBy' | 'skipUnknownPools'> & {
  rowNames?: 'yes' | 'no';
} & { [Kind in FileKind as `${Kind}Sheet`]?: string } & {
  [Kind in FileKind as `${Kind}Heading`]?: number | 'none';
} & { [Kind in FileKind as `${Kind}Columns`]?: ReadOptions['columns'] };

const ROLES: Record<FileKind, ColumnRole[]> = {
  specimens: ['specimen', 'prior'],
  design: ['specimen', 'pool'],
  results: ['pool', 'result', 'ct', 'target'],
};
const GROUP = 'Answers to what a file leaves ambiguous:';

function parseHeading(text: string): number | 'none' {
  if (text === 'none') return text;
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a number from 1, or "none".');
  return Number(text) - 1;
}

function parseColumns(
  roles: readonly ColumnRole[],
  text: string,
  earlier: ReadOptions['columns'],
): ReadOptions['columns'] {
  const pairs = text.split(',').map((pair) => {
    const [, role, number] = /^\s*(\w+)=([1-9]\d*)\s*$/.exec(pair) ?? [];
    if (roles.includes(role as ColumnRole)) return [role, Number(number) - 1];
    throw new InvalidArgumentError(`It must be like ${roles[0]}=1,${roles[1]}=2, with the names ${roles.join(', ')}.`);
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
}

export const encodingOption = (): Option =>
  new Option('--encoding <NAME>', 'of text that is not Unicode, such as windows-1252');

export const missingCtOption = (): Option =>
  new Option('--missing-ct <MEANING>', 'what N/A or a dash means in place of a Ct').choices(['negative', 'unread']);

function optionsFor(kind: FileKind): Option[] {
  const [first, second] = ROLES[kind];
  const shared = [
    new Option(`--${kind}-sheet <NAME>`, `the sheet of the ${kind} workbook`),
    new Option(`--${kind}-heading <ROW>`, 'its heading row, not counting blank ones, or "none"').argParser(
      parseHeading,
    ),
    new Option(`--${kind}-columns <LIST>`, `its columns by number, such as ${first}=1,${second}=3`).argParser(
      (text, earlier: ReadOptions['columns']) => parseColumns(ROLES[kind], text, earlier),
    ),
  ];
  if (kind === 'specimens') return shared;
  if (kind === 'design') {
    return [
      ...shared,
      new Option('--rows-are <WHAT>', 'what the rows of a matrix or list stand for').choices(['pools', 'specimens']),
      new Option('--row-names <ANSWER>', 'whether each of them starts with its name').choices(['yes', 'no']),
    ];
  }
  return [
    ...shared,
    missingCtOption(),
    new Option('--map-by <WHAT>', 'what to trust where sample names contradict the layout').choices([
      'layout',
      'names',
    ]),
    new Option('--skip-unknown-pools', 'leave out results for pools that the design does not have'),
  ];
}

/** The flags for the kinds of file that a command reads. */
export function addReadingFlags(command: Command, ...kinds: FileKind[]): Command {
  for (const option of [encodingOption(), ...kinds.flatMap(optionsFor)]) command.addOption(option.helpGroup(GROUP));
  return command;
}

export function readOptionsOf(flags: ReadingFlags, kind: FileKind): ReadOptions {
  const { encoding, rowsAre, rowNames, missingCt, mapBy, skipUnknownPools } = flags;
  const heading = flags[`${kind}Heading`];
  return {
    encoding,
    rowsAre,
    missingCt,
    mapBy,
    skipUnknownPools,
    rowNames: rowNames && rowNames === 'yes',
    sheet: flags[`${kind}Sheet`],
    headerRow: heading === 'none' ? null : heading,
    columns: flags[`${kind}Columns`],
  };
}

const forShell = (text: string): string => (/^[\w.=,@-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);

/** The flags that give a reader these options. */
function flagsOf(
  { sheet, headerRow, columns, rowNames, skipUnknownPools, ...others }: ReadOptions,
  prefix: string,
): string {
  const pairs = Object.entries(columns ?? {}).flatMap(([role, column]) =>
    column === undefined ? [] : `${role}=${column + 1}`,
  );
  const values = {
    [`${prefix}sheet`]: sheet,
    [`${prefix}heading`]: headerRow === undefined ? undefined : headerRow === null ? 'none' : String(headerRow + 1),
    [`${prefix}columns`]: columns && pairs.join(','),
    rowNames: rowNames === undefined ? undefined : rowNames ? 'yes' : 'no',
    ...others,
  };
  const flags = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${forShell(value)}`,
  );
  return [...flags, ...(skipUnknownPools ? ['--skip-unknown-pools'] : [])].join(' ');
}

/** What a reader gave, or its refusal with the flag for each answer that it offers. Without a kind, the command has one file. */
export function orAsk<T>(result: Result<T, ReadProblem>, kind?: FileKind): T {
  if (result.ok) return result.value;
  const problems = result.problems.map(({ choices = [], ...problem }) => {
    const answers = choices.map(({ label, options }) => `${flagsOf(options, kind ? `${kind}-` : '')}  (${label})`);
    if (problem.code === 'NO_POOL_NAMES')
      answers.push("--plate-format 96  (The plate has Poolwise's layout for that many wells)");
    return {
      ...problem,
      message: [problem.message, ...answers.map((line) => line.replace(/\p{Cc}/gu, '\uFFFD'))].join('\n  '),
    };
  });
  throw new BadInput(problems);
}
