import { loadStack } from '@conrack/compose';
import { createApp } from '@conrack/core';
import manifest from '../package.json' with { type: 'json' };
import { describe } from './describe/describe.js';
import { directory } from './directory.js';
import { lines } from './lines/lines.js';

export default createApp({
  package: manifest,
  // The stack is the `conrack` key of package.json, and whatever plugins the user has added.
  use: [directory, await loadStack({ from: import.meta.url, user: true })],
  commands: {
    describe,
    find: { description: 'List what is in a folder, at any depth', load: () => import('./find/find.js') },
    lines,
  },
  examples: ['peek describe -d README.md', 'peek find src --name "*.ts"', 'peek lines app.log --pattern ERROR'],
});
