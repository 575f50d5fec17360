import { type CliRequest, type CliResponse, stream, UsageError, type Write } from '@conrack/core';
import { type BuiltIns, builtInsOf } from './line/built-ins.js';
import { english, type Messages } from './messages.js';
import { runScript } from './script/run-script.js';
import type { ReplSettings } from './settings.js';

/** What the lines of one REPL have in common. */
export interface Session {
  /** The request of the `repl` command. */
  readonly request: CliRequest;
  readonly write: Write;
  readonly messages: Messages;
  readonly builtIns: BuiltIns;
}

function isInsideRepl({ parent, command }: CliRequest): boolean {
  for (let outer = parent; outer; outer = outer.parent) {
    if (outer.command.run === command.run) return true;
  }
  return false;
}

/** The handler of the `repl` command. It prompts for lines on a terminal, and otherwise runs stdin as a script. */
export function startSession(request: CliRequest, settings: ReplSettings): CliResponse {
  const messages = { ...english, ...settings.messages };
  if (isInsideRepl(request)) throw new UsageError(messages.alreadyRunning);
  return stream(async ({ write }) => {
    const session = { request, write, messages, builtIns: builtInsOf(request.app) };
    const terminal = request.host.openTerminal?.();
    if (!terminal) return runScript(session);
    const { runPromptLoop } = await import('./terminal/prompt-loop.js');
    return runPromptLoop(session, terminal, settings);
  });
}
