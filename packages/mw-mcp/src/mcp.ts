import type { CliRequest, Middleware } from '@conrack/core';
import { createCheck } from './check-settings.js';
import { processStart } from './isolation/process-start.js';
import type { McpSettings } from './settings.js';

/** Whether this is the first request of a process that a server has started for one call. */
const isCall = ({ parent, host }: CliRequest): boolean =>
  !!processStart?.firstProcess?.isCall && !parent && !!host.isProcess;

/** The arguments of a call's process are only for show, so no middleware that reads words may see them. */
const call: Middleware = {
  name: 'mcp:call',
  first: true,
  before: ['completion?', 'external?', 'argfile?', 'commands'],
  passive: true,
  run: (request, next) =>
    isCall(request) ? import('./isolation/run-call.js').then(({ becomeServer }) => becomeServer(next)) : next(),
};

/** Adds an `mcp` command, which serves the exposed commands as tools over stdio. */
export function mcp(settings: McpSettings = {}): Middleware {
  const check = createCheck(settings);
  return {
    name: 'mcp',
    after: 'commands',
    use: [call],
    commands: {
      [settings.command ?? 'mcp']: {
        description: settings.messages?.mcpCommand ?? 'Serve commands as MCP tools over stdio',
        bare: true,
        async run(request) {
          if (isCall(request)) return (await import('./isolation/run-call.js')).runCall(request);
          // Before any wait, so that nothing printed at start-up reaches the client. A timer may print after the last
          // call, so stdout is given back only where something goes on after the server.
          const release = request.host.claimStdout?.();
          if (release && request.parent) request.onClose(release);
          const { serve } = await import('./server/serve.js');
          return serve(request, settings, check, processStart);
        },
      },
    },
    // Only `app.check()` asks for a thorough check. The server makes the same one as it starts, so other runs need not.
    services: { check: (command, thorough) => (thorough ? check(command) : undefined) },
  };
}
