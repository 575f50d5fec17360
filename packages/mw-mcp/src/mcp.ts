import type { Middleware } from '@conrack/core';
import { createCheck } from './check-settings.js';
import { processStart } from './isolation/process-start.js';
import type { McpSettings } from './settings.js';

/** Adds an `mcp` command, which serves the exposed commands as tools over stdio. */
export function mcp(settings: McpSettings = {}): Middleware {
  const check = createCheck(settings);
  return {
    name: 'mcp',
    after: 'commands',
    commands: {
      [settings.command ?? 'mcp']: {
        description: settings.messages?.mcpCommand ?? 'Serve commands as MCP tools over stdio',
        bare: true,
        async run(request) {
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
