import { listPools, type Design } from '../../design/design.ts';
import type { Decoding } from '../../inference/model.ts';
import { modelOf } from '../../run/assay.ts';
import { pipettedDesign, readingsOf } from '../../run/decode-inputs.ts';
import type { RunContent } from '../../run/run.ts';
import type { Policy } from './choose.ts';
import { nextRoundOf, proposeTests, type ProposedTests } from './propose.ts';

export interface RunProposalInput extends Partial<Pick<Policy, 'strategy' | 'testsPerWrongCall'>> {
  content: RunContent & { design: Design };
  /** Fresh, one for each pathogen. */
  decodings: Decoding[];
  budget?: number;
  maxPoolSize?: number;
  /** Once the protocol's rounds are spent: propose nothing, or only what the safety rules still ask for. */
  afterLastRound: 'stop' | 'settle';
}

/** A column of the specimen list whose values have never shared a pool, such as specimen type, stays unmixed. */
function typesKeptApart({ specimens, design }: RunProposalInput['content']): string[] | undefined {
  const pools = listPools(design);
  const columns = Object.keys(specimens[0]?.fields ?? {}).filter((column) =>
    pools.every((members) =>
      members.every((member) => specimens[member].fields[column] === specimens[members[0]].fields[column]),
    ),
  );
  if (columns.length === 0) return undefined;
  return specimens.map(({ fields }) => JSON.stringify(columns.map((column) => fields[column])));
}

/** The next round of a run, for all its pathogens. What is not given follows the run's protocol, if it has one. */
export function proposeForRun(input: RunProposalInput): ProposedTests {
  const { content, decodings, budget } = input;
  const { poolRounds, overrides, acknowledgements } = content;
  const { assay, rule, confirmation, protocol } = content.settings;
  const design = pipettedDesign(content) ?? content.design;
  const specimenTypes = typesKeptApart(content);
  const situations = assay.pathogens.map((pathogen, index) => {
    const itsOwn = <Entry extends { pathogen: string }>(entries: Entry[]): Entry[] =>
      entries.filter((entry) => entry.pathogen === pathogen.name);
    return {
      pathogen: assay.pathogens.length > 1 ? pathogen.name : undefined,
      graph: design,
      poolRounds,
      readings: readingsOf(content, pathogen.name),
      decoding: decodings[index],
      model: modelOf(assay, pathogen),
      rule,
      confirmation,
      overrides: itsOwn(overrides),
      acknowledgedPools: itsOwn(acknowledgements).map(({ pool }) => pool),
      specimenTypes,
    };
  });
  const policy: Policy = {
    strategy: input.strategy ?? protocol?.retest.strategy ?? 'risk',
    testsPerWrongCall: input.testsPerWrongCall ?? protocol?.retest.testsPerWrongCall,
    sharedTests: protocol?.retest.sharedTests,
    roundsLeft: protocol && protocol.retest.rounds - nextRoundOf(poolRounds) + 1,
    maxPoolSize: input.maxPoolSize ?? protocol?.design.maxPoolSize ?? null,
  };
  const spent = policy.roundsLeft !== null && policy.roundsLeft < 1;
  if (!spent || input.afterLastRound === 'stop') return proposeTests({ design, situations, policy, budget });

  // Dorfman's strategy tests just the specimens that have no final result.
  const settling = { ...policy, strategy: input.strategy ?? 'dorfman', roundsLeft: null };
  const { pools, advice } = proposeTests({ design, situations, policy: settling, budget });
  return { pools, advice: pools.length > 0 ? `${advice} This goes beyond the rounds of the protocol.` : advice };
}
