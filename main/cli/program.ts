import { Command, CommanderError } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { BadInput } from './bad-input.ts';

interface CommandModule {
  /** Adds the command's arguments, flags and action. */
  define(command: Command): void;
}

/** A command's code is loaded only when it runs, so that none pays for another's libraries. */
const COMMANDS: Record<string, { summary: string; load: () => Promise<CommandModule> }> = {
  design: { summary: 'print a pooling design', load: () => import('./commands/design.ts') },
  decode: { summary: "work out each specimen's result", load: () => import('./commands/decode.ts') },
  next: { summary: "propose the next round's tests", load: () => import('./commands/next.ts') },
  forecast: { summary: 'forecast what pooling will do for an assay', load: () => import('./commands/forecast.ts') },
  evaluate: { summary: 'judge a design, protocol or classic scheme', load: () => import('./commands/evaluate.ts') },
  plan: { summary: 'find the cheapest protocol that is accurate enough', load: () => import('./commands/plan.ts') },
  read: { summary: 'read an instrument export or rack scan', load: () => import('./commands/read.ts') },
  worklist: { summary: "print a robot's transfers", load: () => import('./commands/worklist.ts') },
  runs: { summary: 'list the stored runs', load: () => import('./commands/runs.ts') },
  show: { summary: "print a stored run's results", load: () => import('./commands/show.ts') },
  report: { summary: "export a stored run's reports", load: () => import('./commands/report.ts') },
  backup: { summary: 'write a checked backup', load: () => import('./commands/backup.ts') },
  restore: { summary: 'replace the database with a backup', load: () => import('./commands/restore.ts') },
  verify: { summary: 'check the database and its audit trail', load: () => import('./commands/verify.ts') },
  serve: { summary: 'serve the app to a browser on this computer', load: () => import('./commands/serve.ts') },
};

const EXIT_BAD_INPUT = 2;
const EXIT_FAULT = 1;

async function buildProgram(args: readonly string[]): Promise<Command> {
  const program = new Command('poolwise')
    .description('Pooled testing for laboratories.')
    .version(packageJson.version)
    .option('--json', 'print one JSON object')
    .option('--seed <N>', 'the seed of all random draws (default: 1)')
    .option('--data <DIR>', "the database's folder (default: POOLWISE_DATA, or the app's own)")
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (args.includes(name)) (await load()).define(command);
  }
  return program;
}

/** Runs one command, and sets the exit code if it fails. */
export async function runProgram(args: readonly string[]): Promise<void> {
  try {
    await (await buildProgram(args)).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
      return;
    }
    const lines =
      error instanceof BadInput ? error.problems.map(({ message }) => message) : [`failed: ${String(error)}`];
    for (const line of lines) process.stderr.write(`poolwise: ${line}\n`);
    process.exitCode = error instanceof BadInput ? EXIT_BAD_INPUT : EXIT_FAULT;
  }
}
