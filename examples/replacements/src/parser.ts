import { type CommandView, type Middleware, type OptionDeclaration, type Syntax, UsageError } from '@conrack/core';
import { bind, convert, TYPES } from './parser/values.js';
import { read, scan, spell, write } from './parser/words.js';

const FIELDS = new Set([
  ...['type', 'short', 'autoShort', 'positional', 'global', 'role', 'env', 'from'],
  ...['required', 'default', 'multiple', 'separator', 'choices', 'min', 'conflicts'],
  // Other middleware read these.
  ...['description', 'valueName', 'group', 'hidden', 'complete', 'meta'],
]);
const COMMAND_FIELDS = ['rules', 'usages', 'passThrough', 'allowUnknown', 'runLine'] as const;

function unsupportedIn(spec: OptionDeclaration): string[] {
  const { type = 'string' } = spec;
  const found = Object.entries(spec).flatMap(([field, value]) =>
    value === undefined || FIELDS.has(field) ? [] : field,
  );
  if (typeof type === 'object') found.push('a schema');
  if (typeof type === 'string' && !TYPES[type]) found.push(`the type ${type}`);
  if (spec.min !== undefined && type !== 'number' && type !== 'integer') found.push('min, except on a number');
  return found;
}

/** Refuses what this parser would otherwise ignore. */
function check(command: CommandView): string[] {
  const positionals = command.declared.filter(({ spec }) => spec.positional);
  const unsupported = [
    ...COMMAND_FIELDS.filter((field) => command[field]),
    ...command.declared.flatMap(({ key, spec }) => unsupportedIn(spec).map((what) => `${what} (option '${key}')`)),
    ...positionals
      .slice(0, -1)
      .flatMap(({ key, spec }) => (spec.multiple ? `a positional after the list '${key}'` : [])),
  ];
  return unsupported.map((what) => `the small parser does not support ${what}`);
}

const syntax: Syntax = {
  read,
  spell,
  write,
  convert,
  scan: (command, from) => scan(command, from).inputs,
  async parse(command, from) {
    const { inputs, issues } = scan(command, from);
    const parsed = await bind(command, inputs, from.cwd);
    return { ...parsed, issues: [...issues, ...parsed.issues] };
  },
};

/** Matches words to options. It throws for no mistake, so that `--help` works on any line. */
const scanStep: Middleware = {
  name: 'options:scan',
  services: { syntax, check },
  run(request, next) {
    const { command, direct, args, route } = request;
    const { inputs, issues } = scan(command, { ...request, args: direct ? undefined : args });
    const remaining = command.raw ? args.slice(route?.leading) : args;
    // If the router could not place a word, the rest were meant for another command than this one.
    const isLost = request.issues.some(({ code }) => code === 'unknown-command');
    return next({ inputs, args: remaining, issues: isLost ? request.issues : [...request.issues, ...issues] });
  },
};

/** Makes typed values, once config files and prompts have added theirs. */
const bindStep: Middleware = {
  name: 'options',
  async run(request, next) {
    const { issues, ...values } = await bind(request.command, request.inputs, request.cwd);
    if (request.issues.length || issues.length) throw new UsageError([...request.issues, ...issues]);
    return next(values);
  },
};

/** In place of `options()`. */
export default [scanStep, bindStep];
