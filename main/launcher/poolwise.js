#!/usr/bin/env node
/** The `poolwise` command: runs the built command line on a Node that is new enough. */
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { endLike, findRuntime, giveUp, NO_RUNTIME, runAttached } from './runtime.js';

const entry = new URL('../../dist/main/cli.js', import.meta.url);
if (!existsSync(entry)) giveUp('this copy is not built. In a clone of Poolwise, run "npm ci && npm run build".');

const runtime = findRuntime() ?? giveUp(NO_RUNTIME);
if (runtime === process.execPath) await import(entry.href);
else endLike(await runAttached(runtime, [fileURLToPath(entry), ...process.argv.slice(2)]));
