import { records } from '@conrack/mw-output';
import { defineCommand } from '@conrack/standard';
import { api } from '../api.js';
import { appName } from '../apps/app.js';

export default defineCommand({
  use: [api],
  meta: { mcp: { readOnly: true } },
  options: { app: appName },
  run: ({ options, data }) => records(data.api.list(['apps', options.app, 'vars']), { columns: ['name', 'value'] }),
});
