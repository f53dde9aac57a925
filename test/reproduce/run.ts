/** `npm run reproduce [folder]`: redraws the computed figures of Sakata and Kabashima, and checks their claims. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { againstPrevalence } from './by-prevalence.ts';
import { messages } from './messages.ts';
import { criterion, distributions, phaseDiagrams } from './theory.ts';

const folder = process.argv[2] ?? resolve(import.meta.dirname, '../../docs/images');
mkdirSync(folder, { recursive: true });

for (const draw of [distributions, againstPrevalence, criterion, phaseDiagrams, messages]) {
  for (const { name, svg, claims } of [draw()].flat()) {
    const path = join(folder, `paper-${name}.svg`);
    writeFileSync(path, svg);
    console.log(relative('.', path));
    for (const { claim, holds, found } of claims) {
      console.log(`  ${holds ? 'Holds' : 'DOES NOT HOLD'}: ${claim} (${found}).`);
      if (!holds) process.exitCode = 1;
    }
  }
}
