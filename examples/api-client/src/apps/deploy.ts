import { indicators } from '@conrack/mw-prompt';
import { defineCommand } from '@conrack/standard';
import { api } from '../api.js';
import { appName } from './app.js';

export default defineCommand({
  use: [api, indicators],
  options: { app: appName },
  async run({ options: { app }, data: { api, step } }) {
    const { build } = await step('Build', () => api.call<{ build: number }>('POST', ['apps', app, 'builds']));
    await step(`Start build ${build}`, () => api.call('POST', ['apps', app, 'releases'], { build }));
    return { stdout: `${app} is up\n`, value: { app, build } };
  },
});
