import {
  type CliRequest,
  isForMachine,
  type Middleware,
  type Next,
  type Reply,
  readOption,
  type Shape,
} from '@conrack/core';
import { type QuerySettings, settingMistakes } from './settings.js';

/** The data is held whole, and takes some twelve times this many bytes. */
const LIMIT = 10_000_000;

/** A person who adds `--help` to a line wants the screen. */
async function asksForScreen(request: CliRequest): Promise<boolean> {
  if (request.formatter?.format) return false;
  const answers = request.command.declared.filter(({ spec }) => spec.role);
  return (await Promise.all(answers.map(({ spec }) => readOption(request, spec)))).some(Boolean);
}

/** Adds `--query`, which picks from a reply's records or value with a JMESPath expression. */
export function query(settings: QuerySettings = {}): Middleware<{ readonly query: string | undefined }> {
  const { long, short, group, limit = LIMIT } = settings;
  const flag = {
    long,
    short,
    group,
    valueName: 'expression',
    description: settings.description ?? 'Pick from the result with JMESPath, such as [].id',
    from: ['args'],
    async type(expression: string): Promise<string> {
      (await import('./expression.js')).compile(expression);
      return expression;
    },
  } as const;

  async function expressionOf(request: CliRequest): Promise<string | undefined> {
    const { parent } = request;
    const expression = await readOption(request, flag);
    if (expression === undefined || (await asksForScreen(request))) return undefined;
    // A request that inherits the flag gives its data to one that is queried itself.
    const isInherited = parent && !parent.command.host && (await readOption(parent, flag)) === expression;
    return isInherited ? undefined : expression;
  }

  async function shape(request: CliRequest): Promise<Shape | undefined> {
    const expression = await expressionOf(request);
    if (expression === undefined) return undefined;
    return (await import('./query-shape.js')).queryShape(request, expression, limit);
  }

  /** An app with no table has nothing that shows a value unasked, so the result is printed here. */
  async function run(request: CliRequest, next: Next): Promise<Reply> {
    const { stack, host } = request.command;
    const isShown = host || stack.some(({ format }) => format?.names.includes('table')) || isForMachine(request);
    if (isShown || (await expressionOf(request)) === undefined) return next();
    return (await import('./print-result.js')).printResult(request, next);
  }

  // Help and bare commands answer outside `options`, so this part has the shape wherever it can join the stack.
  const answers: Middleware = {
    name: 'query:answers',
    after: ['commands?', 'repl?'],
    before: ['options:scan?', 'options?'],
    passive: true,
    shape,
    run: (request, next) => (request.command.bare ? run(request, next) : next()),
  };

  return {
    name: 'query',
    after: 'options',
    use: [answers],
    options: { query: flag },
    passive: true,
    shape: (request) => (request.command.stack.includes(answers) ? undefined : shape(request)),
    run,
    services: { check: () => settingMistakes(settings) },
  };
}
