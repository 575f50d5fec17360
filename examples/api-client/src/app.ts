import { completion } from '@conrack/mw-completion';
import { config } from '@conrack/mw-config';
import { mcp } from '@conrack/mw-mcp';
import { output } from '@conrack/mw-output';
import { prompt } from '@conrack/mw-prompt';
import { query } from '@conrack/mw-query';
import { repl } from '@conrack/mw-repl';
import { createApp, standard } from '@conrack/standard';
import manifest from '../package.json' with { type: 'json' };
import { api } from './api.js';

const app = createApp({
  package: manifest,
  use: [
    standard({ options: { envPrefix: 'CLOUD' } }),
    config({ command: true, profiles: true }),
    output(),
    query(),
    prompt(),
    api,
    completion(),
    mcp({ expose: 'all' }),
    repl(),
  ],
  commands: {
    auth: {
      description: 'Log in and out',
      meta: { mcp: { expose: false } },
      commands: {
        login: { description: 'Save your token', load: () => import('./auth/login.js') },
        logout: { description: 'Forget your token', load: () => import('./auth/logout.js') },
        status: { description: 'Show who you are logged in as', load: () => import('./auth/status.js') },
      },
    },
    apps: {
      description: 'Create, deploy and delete apps',
      commands: {
        list: { description: 'List your apps', load: () => import('./apps/list.js') },
        show: { description: 'Show one app', load: () => import('./apps/show.js') },
        create: { description: 'Create an app', load: () => import('./apps/create.js') },
        deploy: { description: 'Build an app and start it', load: () => import('./apps/deploy.js') },
        delete: { description: 'Delete an app and its data', load: () => import('./apps/delete.js') },
      },
    },
    vars: {
      description: "Show or change an app's variables",
      commands: {
        list: { description: "List an app's variables", load: () => import('./vars/list.js') },
        set: { description: 'Set variables', load: () => import('./vars/set.js') },
      },
    },
  },
  examples: ['cloud auth login', 'cloud apps list --query "[?state==\'down\'].name"', 'cloud apps deploy web'],
});

export default app;
