import { loadStack } from '@conrack/compose';
import { createApp } from '@conrack/standard';
import manifest from '../package.json' with { type: 'json' };

const app = createApp({
  package: manifest,
  // The stack is under the "conrack" key of package.json.
  use: await loadStack({ from: import.meta.url }),
  commands: {
    greet: { description: 'Greet someone', load: () => import('./greet.ts') },
  },
});

// On a line of its own: inside `export default`, tsc does not change the `.ts` of an import() to `.js`.
export default app;
