import { configStore } from '@conrack/mw-config';
import { defineCommand } from '@conrack/standard';
import { api } from '../api.js';
import { connect } from '../client.js';

export default defineCommand({
  use: [api, configStore],
  // It asks even when a token is saved already.
  options: { token: { secret: true, required: true, from: ['env', 'prompt'], description: 'Your access token' } },
  async run({ options, data, signal }) {
    const { user } = await connect(options, signal, data.log.debug).call<{ user: string }>('GET', ['me']);
    // A token is for one service, so its address is saved with it.
    await data.config.set('url', options.url);
    await data.config.set('token', options.token);
    data.log.info(`Logged in as ${user}`);
  },
});
