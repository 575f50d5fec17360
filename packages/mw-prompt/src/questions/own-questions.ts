// The questions that a handler asks itself.
import {
  type CliRequest,
  ContractError,
  checkSettings,
  createApp,
  type DeclaredOption,
  type OptionDeclaration,
  type OptionSpecs,
  type Syntax,
  spellOption,
  UsageError,
} from '@conrack/core';
import { asTyped, quote } from '@conrack/core/text';
import { type Messages, messagesIn } from '../messages.js';
import type { Asked } from './questions.js';
import { canAsk } from './when-to-ask.js';

/** The parser checks what each holds. */
const ASKED_FIELDS = {
  description: 'various',
  type: 'various',
  choices: 'various',
  complete: 'various',
  default: 'various',
  secret: 'various',
  required: 'various',
  multiple: 'various',
  dictionary: 'various',
  separator: 'various',
  min: 'various',
  max: 'various',
  minCount: 'various',
  maxCount: 'various',
} as const satisfies Record<keyof Asked, unknown>;

const NOBODY = Symbol('nobody to ask');

function refuse(problems: readonly string[]): void {
  if (problems.length) throw new ContractError(problems.join('\n'));
}

/** The answer to a declaration, which becomes the one option of a command that has the app's own parser. */
async function answerTo(request: CliRequest, spec: Asked, question: string, messages: Messages): Promise<unknown> {
  const parser = request.command.stack.filter(({ name }) => name === 'options:scan' || name === 'options');
  const options: OptionSpecs = { answer: { ...spec, required: false, from: ['prompt'] } };
  const { root } = createApp({ name: request.app.name, use: parser, options });
  const syntax = root.services.syntax as Syntax;
  const option = root.declared[0] as DeclaredOption;
  const terminal = syntax && (await canAsk(request)) && request.host.openTerminal?.();
  if (!terminal) return NOBODY;

  const { askAll } = await import('./ask.js');
  await request.host.flush?.();
  const worded = { ...messages, question: () => question };
  const answers = await askAll([option], { request, command: root, syntax, terminal, messages: worded });
  request.signal.throwIfAborted();
  if (!answers) throw Object.assign(new Error(messages.cancelled), { exitCode: 130 });
  if (answers.answer === undefined) return spec.default;
  if (spec.secret) request.secrets?.([answers.answer].flat().map(String));
  return (await syntax.convert(root, option, answers.answer, request)).value;
}

export async function ask(request: CliRequest, spec: Asked): Promise<unknown> {
  refuse(checkSettings('ask()', Object(spec), ASKED_FIELDS, 'field'));
  const { description, secret, type, default: fallback } = spec;
  if (!description) throw new ContractError("ask(): give the question as 'description'");
  const messages = messagesIn(request);
  const showsDefault = fallback !== undefined && !secret && type !== 'boolean';
  const question = showsDefault ? messages.withDefault(description, String(asTyped(spec).default)) : description;
  const answer = await answerTo(request, spec, question, messages);
  if (answer !== NOBODY) return answer;
  if (fallback !== undefined) return fallback;
  throw new UsageError({ code: 'missing-required', message: messages.cannotAsk(quote(description)) });
}

export async function confirm(
  request: CliRequest,
  yes: OptionDeclaration,
  question: string,
  settings: { readonly name?: string },
): Promise<void> {
  refuse(checkSettings('confirm()', settings, { name: 'string' }));
  const { command } = request;
  const { name } = settings;
  const messages = messagesIn(request);
  const answer = await (name
    ? answerTo(request, { default: '' }, messages.typeName(question, quote(name)), messages)
    : answerTo(request, { type: 'boolean' }, question, messages));
  if (answer === NOBODY) {
    const { label } = spellOption(command, command.declared.find(({ spec }) => spec === yes) as DeclaredOption);
    throw new UsageError({
      code: 'missing-required',
      option: 'yes',
      message: messages.needsYes(quote(question), label),
    });
  }
  if (answer !== (name || true)) throw Object.assign(new Error(messages.notConfirmed), { code: 'not-confirmed' });
}
