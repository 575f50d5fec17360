import { createApp } from '@conrack/core';
import { options } from '@conrack/mw-options';
import { output, records } from '@conrack/mw-output';
import { jobs } from './jobs.js';

await createApp({
  name: 'tool',
  use: [options(), output()],
  options: { count: { positional: true, type: 'integer' } },
  run({ options: { count }, onClose }) {
    onClose(() => console.error(process.resourceUsage().maxRSS));
    return records(jobs(count));
  },
}).main();
