import { defineCommand } from '@conrack/standard';
import { api } from '../api.js';
import { appName, columns } from './app.js';

export default defineCommand({
  use: [api],
  meta: { mcp: { readOnly: true } },
  options: { app: appName },
  run: async ({ options, data }) => ({ value: await data.api.call('GET', ['apps', options.app]), columns }),
});
