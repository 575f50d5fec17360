import { defineCommand } from '@conrack/standard';
import { api } from '../api.js';
import { appName } from '../apps/app.js';

export default defineCommand({
  use: [api],
  meta: { mcp: { idempotent: true } },
  options: {
    app: appName,
    vars: { positional: true, dictionary: true, required: true, description: 'Each as NAME=value' },
  },
  examples: ['cloud vars set web MODE=fast WORKERS=4'],
  async run({ options, data }) {
    await data.api.call('PATCH', ['apps', options.app, 'vars'], options.vars);
  },
});
