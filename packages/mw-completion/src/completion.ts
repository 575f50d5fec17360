import type { CliRequest, Command, Middleware, Reply } from '@conrack/core';
import { CALL, SHELLS } from './protocol.js';
import { type CompletionSettings, settingMistakes } from './settings.js';

/** Keeps stdout for the shell. The process's own request keeps it to the end, since a timer may print later. */
function claimStdout({ host, standing, onClose }: CliRequest): void {
  const release = host.claimStdout?.();
  if (release && !standing?.().ownsProcess) onClose(release);
}

/** Adds Tab completion. Its `completion <shell>` command prints the script that a user loads in their shell. */
export function completion(settings: CompletionSettings = {}): Middleware {
  const { command: commandName = 'completion', messages } = settings;
  const problems = settingMistakes(settings);

  async function printScript(request: CliRequest, shell: unknown = ''): Promise<string> {
    claimStdout(request);
    const { refuseFormat, scriptFor } = await import('./scripts/script.js');
    refuseFormat(request.formatter?.format, settings);
    return scriptFor(request.app.name, `${shell}`, settings);
  }

  async function answerScript(request: CliRequest): Promise<Reply> {
    claimStdout(request);
    // The shell waits for the process to end, and a `complete` function may leave a connection open.
    if (!request.parent) request.host.exitWhenDone?.();
    const { answer } = await import('./answer/answer.js');
    return answer(request, settings);
  }

  const command: Command = {
    description: messages?.command ?? 'Print a Tab completion script',
    bare: true,
    options: {
      shell: {
        positional: true,
        required: true,
        choices: SHELLS,
        description: messages?.shell ?? 'The shell to print it for',
      },
    },
    run: (request) => printScript(request, request.options.shell ?? request.args[0]),
  };

  return {
    name: 'completion',
    // The further out it stands, the less runs for each Tab.
    first: true,
    before: ['argfile?', 'commands?'],
    commands: { [commandName]: command },
    passive: true,
    run(request, next) {
      const { args } = request;
      if (args[0] === CALL) return answerScript(request);
      // An app of one command has no router to reach this one.
      if (args[0] === commandName && args.length === 2 && !request.services.router) {
        return printScript(request, args[1]);
      }
      return next();
    },
    services: {
      async complete(words, request) {
        const { findCandidates } = await import('./candidates/candidates.js');
        return findCandidates(words, request, settings);
      },
      check: () => problems,
    },
  };
}
