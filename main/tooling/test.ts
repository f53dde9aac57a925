/** `npm test [-- ARGUMENTS of vitest]`. */
import { ensureBuilt } from './parts.ts';
import { ensureTestPrograms } from './test-programs.ts';
import { runVitest } from './vitest.ts';

ensureTestPrograms();
await ensureBuilt();
await runVitest(process.argv.slice(2));
