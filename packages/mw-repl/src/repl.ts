import {
  type CliRequest,
  type CliResponse,
  type Command,
  checkSettings,
  type Middleware,
  type Next,
} from '@conrack/core';
import type { ReplMessages } from './messages.js';

/** The settings of `repl()`. */
export interface ReplSettings {
  /** Also starts the REPL when the app is run on a terminal with no arguments. Off by default. */
  readonly whenEmpty?: boolean;
  /** The name of the command that starts it: `repl` by default. */
  readonly command?: string;
  /** Saves typed lines in a file for later sessions. On by default. With `false`, no file is read or written. */
  readonly history?: boolean;
  /** Replaces any of the English wording, such as the `prompt` and the `banner`. */
  readonly messages?: Partial<ReplMessages>;
}

const SETTINGS = { whenEmpty: 'boolean', command: 'string', history: 'boolean', messages: 'object' } as const;

/** Whether the app was run on a terminal, with no arguments. */
function isEmptyOnTerminal({ args, command, route, terminal }: CliRequest): boolean {
  const namesCommand = command.parent && !route?.implicit;
  return !args.length && !namesCommand && terminal.stdin && terminal.stdout && terminal.stderr;
}

/** Passes a request on as if the router had picked the command of this name. */
async function pickCommand(name: string, { app, args, issues }: CliRequest, next: Next): Promise<CliResponse> {
  return next({
    command: await app.child(name),
    args: args.slice(1),
    route: { leading: 0, implicit: false },
    issues: issues.filter(({ code }) => code !== 'missing-command'),
  });
}

/** Adds a `repl` command, which reads command lines and runs each through the whole app. */
export function repl(settings: ReplSettings = {}): Middleware {
  const { command: name = 'repl', whenEmpty = false, messages } = settings;
  const command: Command = {
    description: messages?.replCommand ?? 'Run commands interactively',
    bare: true,
    host: true,
    async run(request) {
      const { startSession } = await import('./session.js');
      return startSession(request, settings);
    },
  };

  /** Whether to start the REPL for a request that the router has not sent to it. */
  function shouldStart(request: CliRequest): boolean {
    const { app, args, parent, services } = request;
    if (parent || !app.commands[name]) return false;
    // An app with no router, or whose words are all free text, has nothing else to pick the command.
    if (args[0] === name && (!services.router || app.raw)) return true;
    return whenEmpty && isEmptyOnTerminal(request);
  }

  return {
    name: 'repl',
    // Here the command is known, and its words are not yet read.
    after: 'commands?',
    before: ['options:scan?', 'options?'],
    commands: { [name]: command },
    passive: true,
    run: (request, next) => (!request.direct && shouldStart(request) ? pickCommand(name, request, next) : next()),
    services: { check: (_command, thorough) => (thorough ? checkSettings('repl()', settings, SETTINGS) : []) },
  };
}
