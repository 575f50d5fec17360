import { questions } from '@conrack/mw-prompt';
import { defineCommand } from '@conrack/standard';
import { api } from '../api.js';
import { appName } from './app.js';

export default defineCommand({
  use: [api, questions],
  meta: { mcp: { destructive: true } },
  options: { app: appName },
  async run({ options: { app }, data }) {
    await data.confirm('This deletes the app and its data.', { name: app });
    await data.api.call('DELETE', ['apps', app]);
    data.log.info(`Deleted ${app}`);
  },
});
