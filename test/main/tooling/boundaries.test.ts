import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { PROJECT } from '../../../main/tooling/project.ts';

const eslint = new ESLint({ cwd: PROJECT });

async function isRefused(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.some(({ ruleId }) => ruleId?.includes('no-restricted'));
}

it.each([
  ['core/design/a.ts', 'node:fs', true],
  ['core/design/a.ts', 'fs/promises', true],
  ['core/design/a.ts', '../../main/store/runs.ts', true],
  ['core/design/a.ts', '../result.ts', false],
  ['main/store/a.ts', '../service/service.ts', true],
  ['main/jobs/tasks/a.ts', 'node:https', true],
  ['main/service/a.ts', 'electron', true],
  ['main/service/a.ts', '../cli/io.ts', true],
  ['main/service/a.ts', '../store/runs.ts', false],
  ['main/a.ts', './tooling/project.ts', true],
  ['main/desktop/a.ts', '../store/runs.ts', true],
  ['main/browser/a.ts', 'node:http', false],
  ['renderer/run/a.ts', '../../main/service/service.ts', true],
  ['renderer/run/a.ts', '../../main/service/api/index.ts', true],
  ['renderer/run/a.ts', '../../core/result.ts', false],
])('from %s, an import of %s is refused: %s', async (file, specifier, refused) => {
  expect(await isRefused(file, `import { a } from '${specifier}';`)).toBe(refused);
  expect(await isRefused(file, `await import('${specifier}');`)).toBe(refused);
});

it("lets the renderer import the service's types, and only its host reach the network", async () => {
  expect(await isRefused('renderer/run/a.ts', "import type { A } from '../../main/service/api/index.ts';")).toBe(false);
  expect(await isRefused('renderer/host/a.ts', 'fetch(address);')).toBe(false);
  for (const file of ['renderer/run/a.ts', 'main/reports/a.ts', 'core/a.ts'])
    expect(await isRefused(file, 'fetch(address);')).toBe(true);
});
