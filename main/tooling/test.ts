/** `npm test [-- ARGUMENTS of vitest]`. */
import { builtPath } from '../assets.ts';
import { ensureBuilt } from './parts.ts';
import { ensureTestPrograms } from './test-programs.ts';
import { runVitest } from './vitest.ts';

ensureTestPrograms();
await ensureBuilt();
process.env.POOLWISE_CLI = builtPath('main/cli.js');
await runVitest(process.argv.slice(2));
