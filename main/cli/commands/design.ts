import { Option, type Command } from 'commander';
import { listPools, nameDesign, poolCountOf, type Design, type Specimen } from '../../../core/design/design.ts';
import { scaleDesignParameters } from '../../../core/design/feasibility.ts';
import { generateDesign } from '../../../core/design/generate.ts';
import { describeQuality, designQuality } from '../../../core/design/quality.ts';
import { DESIGN_FAMILIES, type DesignFamily, type DesignParameters } from '../../../core/design/request.ts';
import { leastPoolCount, typesInColumn } from '../../../core/design/specimen-types.ts';
import type { Protocol } from '../../../core/forecast/protocol.ts';
import { writeDesign } from '../../../core/formats/write-design.ts';
import { DEFAULT_ASSAY } from '../../../core/run/assay.ts';
import { orRefuse, refuse } from '../bad-input.ts';
import { globalFlagsOf, parseCount, parseProbability } from '../flags.ts';
import { printJson, printWarnings, readInputFile, timed } from '../io.ts';
import { addReadingFlags, type ReadingFlags } from '../reading-flags.ts';

interface Flags extends ReadingFlags {
  specimens?: string;
  count?: number;
  plan?: string;
  pools?: number;
  overlap?: number;
  family?: DesignFamily;
  maxPoolSize?: number;
  maxTransfers?: number;
  typeColumn?: string;
  prevalence?: number;
}

const USUAL_OVERLAPS: Partial<Record<DesignFamily, number>> = { dorfman: 1, grid: 2, kirkman: 3 };

async function protocolOf({ plan }: Flags): Promise<Protocol | undefined> {
  if (plan === undefined) return undefined;
  const { readProtocol } = await import('../../../core/formats/protocol-file.ts');
  return orRefuse(readProtocol(readInputFile(plan)));
}

async function specimensOf(flags: Flags): Promise<Specimen[] | undefined> {
  const { specimens, count } = flags;
  if (specimens === undefined) return undefined;
  if (count !== undefined) refuse('CONFLICTING_FLAGS', 'Give --specimens or --count, not both.');
  const { specimensOfFile } = await import('../read-files.ts');
  const list = specimensOfFile(readInputFile(specimens), flags);
  printWarnings(list.warnings);
  return list.specimens;
}

/** A flag that is given wins over the protocol. */
function parametersOf(flags: Flags, specimenCount: number, protocol?: Protocol): DesignParameters {
  const planned = protocol && scaleDesignParameters(protocol.design, protocol.specimenCount, specimenCount);
  const family = flags.family ?? planned?.family ?? 'auto';
  const overlap =
    flags.overlap ?? planned?.overlap ?? USUAL_OVERLAPS[family] ?? refuse('MISSING_FLAG', '--overlap is needed.');
  const maxPoolSize = flags.maxPoolSize ?? planned?.maxPoolSize ?? null;
  const fewest = maxPoolSize ? leastPoolCount([specimenCount], overlap, maxPoolSize) : undefined;
  const poolCount =
    flags.pools ?? planned?.poolCount ?? fewest ?? refuse('MISSING_FLAG', '--pools or --max-pool-size is needed.');
  return { family, poolCount, overlap, maxPoolSize };
}

function typesOf({ typeColumn }: Flags, specimens?: Specimen[]): string[] | undefined {
  if (typeColumn === undefined) return undefined;
  if (!specimens) refuse('MISSING_FLAG', '--type-column names a column of the list that --specimens gives.');
  return orRefuse(typesInColumn(specimens, typeColumn));
}

function namedPools(design: Design): { id: string; specimenIds: string[] }[] {
  return listPools(design).map((members, pool) => ({
    id: design.poolIds[pool],
    specimenIds: Array.from(members, (specimen) => design.specimenIds[specimen]),
  }));
}

async function printDesign(flags: Flags, command: Command): Promise<void> {
  const { json, seed } = globalFlagsOf(command);
  const protocol = await protocolOf(flags);
  const specimens = await specimensOf(flags);
  const specimenCount =
    specimens?.length ??
    flags.count ??
    protocol?.specimenCount ??
    refuse('MISSING_FLAG', 'Say which specimens to pool: --specimens, --count or --plan.');
  const prevalence = flags.prevalence ?? protocol?.model.prevalence ?? DEFAULT_ASSAY.pathogens[0].prevalence;
  const hasPriors = specimens?.some(({ prior }) => prior !== null);
  const request = {
    ...parametersOf(flags, specimenCount, protocol),
    specimenCount,
    seed,
    priors: specimens && hasPriors ? Float64Array.from(specimens, ({ prior }) => prior ?? prevalence) : undefined,
    specimenTypes: typesOf(flags, specimens),
    maxTransfers: flags.maxTransfers,
  };
  const { value, computeSeconds } = timed(() => orRefuse(generateDesign(request)));
  const { graph, family, warnings } = value;
  const design = nameDesign(
    graph,
    specimens?.map(({ id }) => id),
  );
  const quality = designQuality(graph);
  printWarnings(warnings);
  if (json) {
    const size = { specimenCount, poolCount: poolCountOf(graph), overlap: request.overlap };
    return printJson({ family, ...size, quality, pools: namedPools(design), warnings, computeSeconds });
  }
  process.stdout.write(writeDesign(design));
  if (process.stderr.isTTY) process.stderr.write(`${describeQuality(quality)}\n`);
}

export function define(command: Command): void {
  command
    .option('--specimens <FILE>', 'the specimen list or rack scan, with priors if it has them')
    .option('--count <N>', 'pool this many numbered specimens', parseCount)
    .option('--plan <FILE>', "a saved protocol: its design, scaled to the batch's size")
    .option('--pools <M>', 'the number of pools (default: the fewest that --max-pool-size allows)', parseCount)
    .option('--overlap <C>', 'the pools that hold each specimen', parseCount)
    .addOption(new Option('--family <FAMILY>', 'the construction (default: auto)').choices(DESIGN_FAMILIES))
    .option('--max-pool-size <K>', 'the most specimens in a pool', parseCount)
    .option('--max-transfers <T>', "the transfers that a specimen's volume allows", parseCount)
    .option('--type-column <NAME>', 'a column of the list: specimens that differ in it never share a pool')
    .option(
      '--prevalence <P>',
      "the prior of specimens that have none (default: the protocol's, or 1%)",
      parseProbability,
    )
    .action(printDesign);
  addReadingFlags(command, 'specimens');
}
