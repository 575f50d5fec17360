import { createApp } from '@conrack/core';
import { spawn } from '@conrack/mw-spawn';

await createApp({
  name: 'tool',
  run(request) {
    request.onClose(() => console.error(process.resourceUsage().maxRSS));
    return spawn(request, 'head', ['-c', request.args[0], '/dev/zero']);
  },
}).main();
