/** `npm run study -- NAME [ARGUMENTS]`: runs test/studies/NAME.ts. */
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { endLike, runAttached } from '../launcher/runtime.js';
import { PROJECT } from './project.ts';

const STUDIES = join(PROJECT, 'test/studies');

const [name, ...args] = process.argv.slice(2);
const names = readdirSync(STUDIES)
  .filter((file) => file.endsWith('.ts'))
  .map((file) => basename(file, '.ts'));
if (!names.includes(name)) {
  console.error(`Name a study, as in "npm run study -- ${names[0]}". The studies are: ${names.join(', ')}.`);
  process.exit(2);
}
endLike(await runAttached(process.execPath, [join(STUDIES, `${name}.ts`), ...args]));
