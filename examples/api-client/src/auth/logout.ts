import { configStore } from '@conrack/mw-config';
import { defineCommand } from '@conrack/standard';

export default defineCommand({
  use: [configStore],
  run: ({ data }) => data.config.unset('token'),
});
