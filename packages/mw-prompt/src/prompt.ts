import {
  type CliRequest,
  checkSettings,
  type DeclaredOption,
  type Middleware,
  type Next,
  type OptionSpec,
  type Reply,
} from '@conrack/core';
import { indicators } from './indicators/indicators.js';
import { whileAsking } from './indicators/last-line.js';
import { messagesIn, type PromptMessages } from './messages.js';
import { missingOptions, promptLayer, shouldAsk } from './questions/when-to-ask.js';

/** The settings of `prompt()`. */
export interface PromptSettings {
  /** Replaces any of the English wording, such as the `question` asked for an option. */
  readonly messages?: Partial<PromptMessages>;
}

type Prompt = readonly [Middleware<{ readonly noInput: boolean }>, typeof indicators];

function createPrompt(settings: PromptSettings): Prompt {
  const noInput: OptionSpec = {
    type: 'boolean',
    description: settings.messages?.noInputOption ?? 'Never ask for a missing option',
  };

  /** Asks for what is missing and passes the answers on. Where it cannot ask, the parser's usual error stands. */
  async function fillIn(missing: readonly DeclaredOption[], request: CliRequest, next: Next): Promise<Reply> {
    const { app, host, inputs, services, signal } = request;
    const { syntax } = services;
    if (!syntax || !(await shouldAsk(missing, { request, syntax }))) return next();
    const terminal = host.openTerminal?.();
    if (!terminal) return next();

    const { askAll } = await import('./questions/ask.js');
    const messages = messagesIn(request);
    await host.flush?.();
    const context = { request, command: request.command, syntax, terminal, messages };
    const answers = await whileAsking(request, () => askAll(missing, context));
    signal.throwIfAborted();
    if (!answers) return { stderr: `${app.name}: ${messages.cancelled}\n`, exitCode: 130 };
    return next({ inputs: [...inputs, promptLayer(answers)] });
  }

  return [
    {
      name: 'prompt',
      after: ['options:scan', 'help?', 'version?', 'config?'],
      before: 'options',
      options: { noInput },
      passive: true,
      run(request, next) {
        if (request.direct || request.issues.length) return next();
        const missing = missingOptions(request);
        return missing.length ? fillIn(missing, request, next) : next();
      },
      services: {
        'prompt:messages': settings.messages,
        check: (_command, thorough) => (thorough ? checkSettings('prompt()', settings, { messages: 'object' }) : []),
      },
    },
    indicators,
  ];
}

let defaultPrompt: Prompt | undefined;

/** Asks, on a terminal, for required options that are missing. It is two middleware: `prompt` and `indicators`. */
export function prompt(settings?: PromptSettings): Prompt {
  if (settings) return createPrompt(settings);
  // One object, so that a command which lists `prompt()` for its types does not add it a second time.
  defaultPrompt ??= createPrompt({});
  return defaultPrompt;
}
