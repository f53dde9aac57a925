import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // The tests of real Electron need its binary, and are run by `npm run test:electron` alone.
    include: [mode === 'electron' ? 'test/**/*.electron.ts' : 'test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
}));
