import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import quick from '../../vitest.config.js';

const TEN_MINUTES = 600_000;

// These tests install from the registry, build whole programs and drive real shells, in folders outside the checkout.
export default defineConfig({
  resolve: quick.resolve,
  test: {
    root: fileURLToPath(new URL('../..', import.meta.url)),
    include: ['{packages,examples}/*/test/*.e2e.ts', 'test/**/*.e2e.ts'],
    maxWorkers: quick.test.maxWorkers,
    testTimeout: TEN_MINUTES,
    hookTimeout: 2 * TEN_MINUTES,
  },
  cacheDir: '../../node_modules/.vite',
});
