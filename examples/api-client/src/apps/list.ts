import { records } from '@conrack/mw-output';
import { defineCommand } from '@conrack/standard';
import { api } from '../api.js';
import { type App, columns } from './app.js';

export default defineCommand({
  use: [api],
  meta: { mcp: { readOnly: true } },
  run: ({ data }) => records(data.api.list<App>(['apps']), { columns }),
});
