/** `npm run screenshots`: makes the pictures of the manual and the README, from the simulated example. */
import { resolve } from 'node:path';
import { startApp } from '../support/app.ts';
import { userOf } from '../support/run-screen.ts';

const app = await startApp();
const { page } = app;
const user = userOf(app);

async function capture(name: string) {
  await user.saved();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: resolve(import.meta.dirname, `../../docs/images/${name}.png`) });
  console.log(`docs/images/${name}.png`);
}

try {
  await user.press('Open the example');
  await user.see('Bayes factors');
  await capture('decisions');
  await user.press('SIM-017');
  await capture('why');
  await user.press('Close');
  await user.step('Outcomes');
  await page.getByLabel('Ct heat map').check();
  await user.press(/pool .*, positive/);
  await capture('outcomes');
  await user.step('Pipetting');
  await page.getByLabel('Scan a tube').pressSequentially('SIM-001\nSIM-002\nSIM-003\n');
  await capture('pipetting');
} finally {
  await app.close();
}
