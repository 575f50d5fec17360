import { log } from '@conrack/mw-log';
import { defineMiddleware, duration } from '@conrack/standard';
import { connect } from './client.js';

/** Gives every command the options of the service, and `data.api`. */
export const api = defineMiddleware({
  name: 'api',
  use: [log()],
  after: log(),
  options: {
    url: { type: (text) => new URL(text).href, default: 'http://127.0.0.1:4000/', description: 'Where the service is' },
    token: { secret: true, from: ['env', 'config'], description: 'Your access token' },
    timeout: { type: duration, default: 10_000, description: 'How long to wait for each answer' },
  },
  provide: ({ options, signal, data }) => ({ api: connect(options, signal, data.log.debug) }),
});
