import { availableParallelism } from 'node:os';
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
    // Many tests wait on a process or a terminal, and one more worker uses that time. Each file still gets a process of
    // its own, because core patches a process once and for all.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
