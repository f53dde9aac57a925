import type { Design, NamedPool } from '../../design/design.ts';
import { needsTest } from '../../run/results.ts';
import { counted, formatProbability } from '../../wording.ts';
import { chooseTests, mostNeededFirst, type Choice, type Policy } from './choose.ts';
import { nameNewPools } from './round-names.ts';
import type { NextTest, Situation } from './situation.ts';

export interface ProposedTests {
  /** Ready for the `add-round` edit; empty where more testing is not worth it. */
  pools: (NamedPool & { reason: string })[];
  /** A few plain sentences on what the tests are for, or why none is needed. */
  advice: string;
}

/** A run's evidence on one pathogen. The name is left out where there is only one. */
export type PathogenSituation = Situation & { pathogen?: string };

export interface ProposalInput {
  design: Design;
  /** At least one, all on `design`. */
  situations: PathogenSituation[];
  policy: Policy;
  /** The most tests to propose. */
  budget?: number;
}

export function nextRoundOf(poolRounds: readonly number[]): number {
  return poolRounds.reduce((last, round) => Math.max(last, round), 0) + 1;
}

function reasonFor({ members, purpose, parent }: NextTest, { decoding }: Situation, design: Design): string {
  const chance = (): string =>
    formatProbability(1 - members.reduce((none, member) => none * (1 - decoding.posterior[member]), 1));
  const parentName = parent === undefined ? '' : design.poolIds[parent];
  switch (purpose) {
    case 'untested':
      return 'It has no valid outcome yet';
    case 'confirm':
      return `It awaits confirmation (chance of positive ${chance()})`;
    case 'inconclusive':
      return 'Its tests disagree';
    case 'unexplained':
      return `Repeats ${parentName}, which is positive although no flagged specimen explains it`;
    case 'doubt':
      return `Its call is in doubt (chance of positive ${chance()})`;
    case 'replicate':
      return 'A replicate, since one test could leave it in doubt';
    case 'screen':
      return `One test can clear ${counted(members.length, 'specimen')} (chance of a positive among them ${chance()})`;
    case 'shared':
      return `One test gives evidence on ${counted(members.length, 'specimen')} in doubt (chance of a positive among them ${chance()})`;
    case 'positive-pool':
      return 'All its pools are positive';
    case 'half':
      return `Splits the positive pool ${parentName}`;
  }
}

type Merged = NextTest & { situation: PathogenSituation };

/** One test reads every pathogen, so a mixture is tested only as often as the pathogen that wants it most asks. */
function mergeTests(choices: readonly Choice[], situations: readonly PathogenSituation[]): Merged[] {
  const merged = new Map<string, Merged>();
  choices.forEach(({ tests }, index) => {
    const copies = new Map<string, number>();
    for (const test of tests) {
      const mixture = test.members.join();
      const copy = (copies.get(mixture) ?? 0) + 1;
      copies.set(mixture, copy);
      const known = merged.get(`${mixture} ${copy}`);
      if (!known || mostNeededFirst(test, known) < 0)
        merged.set(`${mixture} ${copy}`, { ...test, situation: situations[index] });
    }
  });
  return [...merged.values()].sort(mostNeededFirst);
}

function expectedErrors(choices: readonly Choice[]): string {
  const total = (kind: 'falseNegatives' | 'falsePositives'): string => {
    const sum = choices.reduce((total, { survey }) => total + survey.decisions.expected[kind], 0);
    return sum < 0.01 ? 'under 0.01' : `about ${Number(sum.toPrecision(2))}`;
  };
  return `As the calls stand, expect ${total('falseNegatives')} missed positives and ${total('falsePositives')} false alarms.`;
}

function describeTests(tests: readonly NextTest[], policy: Policy): string {
  if (policy.strategy !== 'risk') return `The strategy asks for ${counted(tests.length, 'test')}.`;
  const demanded = tests.filter((test) => test.demanded).length;
  const worthwhile = `${counted(tests.length - demanded, 'test cuts', 'tests cut')} the expected risk enough to be worth it`;
  if (demanded === 0) return `${worthwhile}.`;
  const safety = `The safety rules ask for ${counted(demanded, 'test')}`;
  return demanded === tests.length ? `${safety}.` : `${safety}, and another ${worthwhile}.`;
}

function adviceOn(
  wanted: readonly NextTest[],
  choices: readonly Choice[],
  { policy, budget = Infinity }: ProposalInput,
): string {
  const { roundsLeft } = policy;
  const { awaitedPools, reported } = choices[0].survey;
  const heldCount = reported.filter((_, specimen) =>
    choices.some(({ survey }) => needsTest(survey.reported[specimen])),
  ).length;
  const held = `${counted(heldCount, 'specimen has', 'specimens have')} no final result`;
  const sentences = [expectedErrors(choices)];
  if (awaitedPools > 0)
    sentences.push(`${counted(awaitedPools, 'earlier retest has', 'earlier retests have')} no outcome yet.`);
  if (roundsLeft !== null && roundsLeft < 1) {
    sentences.push(`The protocol's rounds are spent${heldCount > 0 ? `, but ${held}` : ''}.`);
  } else if (wanted.length > 0) {
    sentences.push(describeTests(wanted, policy));
    if (wanted.length > budget) {
      const demanded = wanted.slice(budget).filter((test) => test.demanded).length;
      const waiting = demanded > 0 ? `, of which ${demanded} must be done before all results are final` : '';
      sentences.push(`The budget leaves out ${counted(wanted.length - budget, 'test')}${waiting}.`);
    }
  } else if (awaitedPools === 0) {
    sentences.push('More testing is not worth it.');
    if (heldCount > 0) sentences.push(`Still, ${held}: review the outcomes, or ask for a new specimen.`);
  }
  return sentences.join(' ');
}

/** The next round: named pools, each with its reason, the most needed first. */
export function proposeTests(input: ProposalInput): ProposedTests {
  const { design, situations, policy, budget } = input;
  const choices = situations.map((situation) => chooseTests(situation, policy));
  const wanted = mergeTests(choices, situations);
  const tests = wanted.slice(0, budget);
  const names = nameNewPools(design.poolIds, nextRoundOf(situations[0].poolRounds), tests.length);
  const pools = tests.map((test, index) => {
    const { situation, members } = test;
    const reason = `${situation.pathogen ? `${situation.pathogen}: ` : ''}${reasonFor(test, situation, design)}.`;
    return { id: names[index], specimenIds: members.map((member) => design.specimenIds[member]), reason };
  });
  return { pools, advice: adviceOn(wanted, choices, input) };
}
