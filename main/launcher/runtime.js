/** Plain JavaScript, like all that runs before Poolwise has found its own Node. */
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

/** The Node that Electron embeds. */
const OWN_MAJOR = 24;
/** On an older Node-API, loading better-sqlite3 is a segmentation fault. */
const LEAST_NODE_API = 10;

export const NO_RUNTIME =
  `Node ${process.versions.node} is too old, and the Node ${OWN_MAJOR} that comes with Poolwise is not installed. ` +
  `Install Poolwise again without --omit=optional, or install Node ${OWN_MAJOR}.`;

/**
 * The package of each system's Node is an optional dependency: unlike the package `node`, which npm would have to
 * be allowed to run a script for, it is whole as soon as it is unpacked.
 * @returns {string | undefined}
 */
function packagedNode() {
  const system = `${process.platform === 'win32' ? 'win' : process.platform}-${process.arch}`;
  try {
    const manifest = require.resolve(`${system === 'darwin-arm64' ? 'node-bin' : 'node'}-${system}/package.json`);
    return join(dirname(manifest), require(manifest).bin.node);
  } catch {
    return undefined;
  }
}

/**
 * The path of a Node that can run Poolwise.
 * @returns {string | undefined}
 */
export function findRuntime() {
  if (parseInt(process.versions.node) >= OWN_MAJOR) return process.execPath;
  return packagedNode() ?? (Number(process.versions.napi) >= LEAST_NODE_API ? process.execPath : undefined);
}

/**
 * Standard streams, and those that a shell's `<(…)` names in the arguments.
 * @param {string[]} args
 * @returns {('inherit' | 'ignore')[]}
 */
function streamsToPass(args) {
  const named = args.flatMap((arg) => /(?:^|=)\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(arg)?.[1] ?? []).map(Number);
  const passed = [0, 1, 2, ...named];
  return Array.from({ length: Math.max(...passed) + 1 }, (_, stream) =>
    passed.includes(stream) ? 'inherit' : 'ignore',
  );
}

/** @type {NodeJS.Signals[]} */
const PASSED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/** @typedef {{ code: number | null, signal: NodeJS.Signals | null }} Ending */

/**
 * Runs a program on this one's streams, and passes signals on to it.
 * @param {string} program
 * @param {string[]} args
 * @returns {Promise<Ending & { interrupted: boolean }>}
 */
export function runAttached(program, args) {
  return new Promise((resolve) => {
    let interrupted = false;
    /** @type {(signal: NodeJS.Signals) => void} */
    const passOn = (signal) => {
      interrupted = true;
      child.kill(signal);
    };
    /** @type {(code: number | null, signal: NodeJS.Signals | null) => void} */
    const finish = (code, signal) => {
      for (const name of PASSED_SIGNALS) process.off(name, passOn);
      resolve({ code, signal, interrupted });
    };
    for (const name of PASSED_SIGNALS) process.on(name, passOn);
    const env = { ...process.env, POOLWISE_LAUNCHER: String(process.pid) };
    const child = spawn(program, args, { stdio: streamsToPass(args), env });
    child.on('exit', finish).on('error', (error) => {
      process.stderr.write(`poolwise: ${program} could not be started: ${error.message}\n`);
      finish(1, null);
    });
  });
}

/**
 * Ends this process as another one ended.
 * @param {Ending} ending
 * @returns {never}
 */
export function endLike({ code, signal }) {
  if (signal) process.kill(process.pid, signal);
  process.exit(code ?? 1);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function giveUp(message) {
  process.stderr.write(`poolwise: ${message}\n`);
  process.exit(1);
}
