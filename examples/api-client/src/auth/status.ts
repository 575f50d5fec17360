import { defineCommand } from '@conrack/standard';
import { api } from '../api.js';

export default defineCommand({
  use: [api],
  async run({ options, data }) {
    const { user } = await data.api.call<{ user: string }>('GET', ['me']);
    return { value: { user, url: options.url } };
  },
});
