/** `npm run build [-- PART…]`: builds what is out of date. */
import { ensureBuilt, PART_NAMES } from './parts.ts';

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !PART_NAMES.some((part) => part === name));
if (unknown) {
  console.error(`The build has no part "${unknown}". Its parts are ${PART_NAMES.join(', ')}.`);
  process.exit(2);
}
await ensureBuilt(PART_NAMES.filter((part) => asked.length === 0 || asked.includes(part)));
