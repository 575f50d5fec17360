import type { CliRequest } from '@conrack/core';

/** Whether the request's streams lead to the process's own. Under `invoke` or MCP they do not, whatever `terminal` says. */
export const isOnProcess = ({ host }: CliRequest): boolean => !!host.isProcess;

/**
 * Whether someone typed this line, in a shell or in a REPL. The response of any other dispatched request belongs to the
 * code that dispatched it, and must not go past that to the terminal.
 */
export const isTypedLine = (request: CliRequest): boolean =>
  isOnProcess(request) && (!request.parent || request.line !== undefined);
