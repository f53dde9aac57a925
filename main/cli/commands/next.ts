import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_TESTS_PER_WRONG_CALL } from '../../../core/decision/next-tests/choose.ts';
import { proposeForRun } from '../../../core/decision/next-tests/for-run.ts';
import { nextRoundOf } from '../../../core/decision/next-tests/propose.ts';
import { roundsFromNames } from '../../../core/decision/next-tests/round-names.ts';
import { RETEST_STRATEGIES, type RetestPolicy } from '../../../core/forecast/protocol.ts';
import { writePools } from '../../../core/formats/write-design.ts';
import { decode } from '../../../core/inference/decode.ts';
import { decodeInputsOf } from '../../../core/run/decode-inputs.ts';
import { orRefuse } from '../bad-input.ts';
import { globalFlagsOf, parseCount, parseNumber } from '../flags.ts';
import { printJson, printWarnings, timed } from '../io.ts';
import { addRunFlags, readRun, type RunFlags } from '../read-run.ts';

interface Flags extends RunFlags, Partial<Pick<RetestPolicy, 'strategy' | 'testsPerWrongCall'>> {
  budget?: number;
  maxPoolSize?: number;
}

function aboveZero(parse: (text: string) => number): (text: string) => number {
  return (text) => {
    if (parse(text) <= 0) throw new InvalidArgumentError('It must be above 0.');
    return parse(text);
  };
}

export function define(command: Command): void {
  addRunFlags(command)
    .option('--budget <B>', 'the most tests to propose', parseCount)
    .addOption(
      new Option('--strategy <HOW>', "how tests are chosen (default: the protocol's, or risk)").choices(
        RETEST_STRATEGIES,
      ),
    )
    .option(
      '--max-pool-size <K>',
      "the most specimens in a new pool (default: the protocol's, or the largest so far)",
      aboveZero(parseCount),
    )
    .option(
      '--tests-per-wrong-call <N>',
      `the tests that it is worth to avoid one wrong call of the costlier kind (default: the protocol's, or ${DEFAULT_TESTS_PER_WRONG_CALL})`,
      aboveZero(parseNumber),
    )
    .action((flags: Flags) => {
      const { json, seed } = globalFlagsOf(command);
      const run = readRun(flags, seed);
      const content = { ...run.content, poolRounds: roundsFromNames(run.content.design) };
      const { value, computeSeconds } = timed(() => {
        const decodings = orRefuse(decodeInputsOf(content)).map((input) => {
          const decoded = decode(input);
          if (!decoded.ok) throw run.located(decoded);
          return decoded.value;
        });
        const proposed = proposeForRun({ ...flags, content, decodings, afterLastRound: 'stop' });
        return { ...proposed, warnings: [...run.warnings, ...decodings.flatMap(({ warnings }) => warnings)] };
      });
      printWarnings(value.warnings);
      if (json) return printJson({ round: nextRoundOf(content.poolRounds), ...value, computeSeconds });
      process.stdout.write(writePools(value.pools));
      process.stderr.write(`${value.advice}\n`);
    });
}
