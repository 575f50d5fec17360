import {
  type CliRequest,
  type CliResponse,
  type Outcome,
  scopeProcess,
  stream,
  UsageError,
  type Write,
} from '@conrack/core';
import { type BuiltIns, builtInsOf } from './line/built-ins.js';
import { english, type Messages } from './messages.js';
import type { ReplSettings } from './repl.js';
import { runScript } from './script/run-script.js';

/** What the lines of one REPL have in common. */
export interface Session {
  /** The request of the `repl` command. */
  readonly request: CliRequest;
  readonly write: Write;
  readonly messages: Messages;
  readonly builtIns: BuiltIns;
  /** Shows the report of an error that belongs to no running line. */
  readonly notifyLate: (text: string) => void;
}

function isInsideRepl({ parent, command }: CliRequest): boolean {
  for (let outer = parent; outer; outer = outer.parent) {
    if (outer.command.run === command.run) return true;
  }
  return false;
}

async function readLines(session: Session, settings: ReplSettings): Promise<Outcome> {
  const terminal = session.request.host.openTerminal?.();
  if (!terminal) return runScript(session);
  const { runPromptLoop } = await import('./terminal/prompt-loop.js');
  return runPromptLoop(session, terminal, settings);
}

/** The handler of the `repl` command. It prompts for lines on a terminal, and otherwise runs stdin as a script. */
export function startSession(request: CliRequest, settings: ReplSettings): CliResponse {
  const { app, host, parent } = request;
  const messages = { ...english, ...settings.messages };
  if (isInsideRepl(request)) throw new UsageError(messages.alreadyRunning);
  if (!parent) host.exitWhenDone?.();
  return stream(async ({ write }) => {
    const session = { request, write, messages, builtIns: builtInsOf(app), notifyLate: host.notify };
    // What a line has left running falls to this scope, and so neither ends the process nor sets its exit code.
    const scope = scopeProcess({
      async onError(error) {
        const failed = await request.dispatch({ onStart: (stop) => stop(error) });
        host.notify((await failed.read()).stderr);
      },
    });
    // A REPL that is stopped while it waits for input never comes to the end of this function.
    request.onClose(() => scope.close());
    try {
      return await scope.run(() => readLines(session, settings));
    } finally {
      const exitCode = scope.close();
      if (exitCode) host.notify(`${app.name}: ${messages.lateExitCode(exitCode)}\n`);
    }
  });
}
