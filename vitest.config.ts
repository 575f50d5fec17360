import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  // In-process tests run on the sources; tests that start a process use the built files.
  resolve: {
    alias: [
      { find: /^@conrack\/core\/([\w-]+)$/, replacement: `${packages}/core/src/$1.ts` },
      { find: /^@conrack\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,apps,examples}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
