import { loadStack } from '@conrack/compose';
import { createApp } from '@conrack/standard';
import manifest from '../package.json' with { type: 'json' };

export default createApp({
  package: manifest,
  // The stack is under the "conrack" key of package.json.
  use: await loadStack({ from: import.meta.url }),
  commands: {
    greet: { description: 'Greet someone', load: () => import('./greet.ts') },
  },
});
