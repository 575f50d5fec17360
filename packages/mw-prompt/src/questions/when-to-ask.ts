import type { CliRequest, DeclaredOption, Issue, Next, OptionSpec, RawValue, Reply, Syntax } from '@conrack/core';
import { english, type PromptMessages } from './messages.js';
import { isWatched } from './watched.js';

export interface Gaps {
  readonly missing: readonly DeclaredOption[];
  /** The declaration of `--no-input`. */
  readonly flag: OptionSpec;
  readonly messages: Partial<PromptMessages>;
}

const layerOf = (values: Record<string, RawValue>) => ({ kind: 'prompt', origin: 'the prompt', values });

/** Whether asking is allowed, and is all that the line needs. Nobody should answer questions only to be refused. */
async function isWorthAsking(request: CliRequest, syntax: Syntax, { missing, flag }: Gaps): Promise<boolean> {
  if (!isWatched(request) || !request.terminal.stdin) return false;
  if (missing.some(({ spec }) => spec.from && !spec.from.includes('prompt'))) return false;
  // An empty list stands in for each answer: rules count it as given, and no author's conversion runs on it.
  const blanks = layerOf(Object.fromEntries(missing.map(({ id }) => [id, []])));
  const { issues, options, shadowed } = await syntax.parse(request.command, { inputs: [...request.inputs, blanks] });
  const isBlank = ({ code, option, value, position }: Issue): boolean =>
    (code === 'missing-required' || code === 'invalid-value') &&
    (value ?? position) === undefined &&
    missing.some(({ key }) => key === option);

  const own = request.command.declared.find(({ spec }) => spec === flag);
  const isForbidden = (own?.id === own?.key ? options : shadowed?.prompt?.options)?.noInput;
  return !isForbidden && issues.every(isBlank);
}

/** Asks for what is missing and passes the answers on. Where it cannot ask, the parser's usual error stands. */
export async function interview(request: CliRequest, next: Next, gaps: Gaps): Promise<Reply> {
  const { app, host, inputs, services, signal } = request;
  const { syntax } = services;
  const terminal = syntax && (await isWorthAsking(request, syntax, gaps)) && host.openTerminal?.();
  if (!terminal) return next();

  const { askAll } = await import('./ask.js');
  const messages = { ...english, ...gaps.messages };
  await host.flush?.();
  const answers = await askAll(gaps.missing, { request, syntax, terminal, messages });
  signal.throwIfAborted();
  if (!answers) return { stderr: `${app.name}: ${messages.cancelled}\n`, exitCode: 130 };
  return next({ inputs: [...inputs, layerOf(answers)] });
}
