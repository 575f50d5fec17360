// A parser that does only what the contract asks, in a dialect with no dashes: `+loud`, `+name:Ada`.
import { counterpartOf, findInput, UsageError } from '@conrack/core';

const UNSUPPORTED = ['cancels', 'secret', 'from'];

const isSwitch = ({ spec }) => spec.type === 'boolean';
const issue = (code, message) => ({ code, message });

function tokenOf(command, word, index) {
  if (!word.startsWith('+')) return { kind: 'operand', index, value: word };
  const [flag, value] = word.split(/:(.*)/s);
  const option = command.declared.find(({ key, spec }) => !spec.positional && `+${key}` === flag);
  if (!option) return { kind: 'unknown-option', index, flag };
  if (isSwitch(option) && value !== undefined) return { kind: 'unexpected-value', index, flag };
  if (!isSwitch(option) && value === undefined) return { kind: 'missing-value', index, flag };
  return { kind: 'option', index, option, flag, value: value ?? true, valueIndex: index };
}

function read(command, args, visit, route) {
  const readers = route?.steps?.flatMap((step) => step.args.map(() => step.command)) ?? [];
  args.some((word, index) => visit(tokenOf(readers[index] ?? command, word, index)));
}

function scan(command, { args, route, env = {}, inputs = [] }) {
  const values = {};
  const places = {};
  const issues = [];
  const positionals = command.declared.filter(({ spec }) => spec.positional);
  function take(token) {
    const option = token.kind === 'operand' ? positionals.shift() : token.option;
    if (!option) return void issues.push(issue(token.kind, `unexpected ${args[token.index]}`));
    const { id, spec } = counterpartOf(option, command) ?? option;
    values[id] = spec.multiple ? [...(values[id] ?? []), token.value] : token.value;
    places[id] = { positions: [...(spec.multiple ? (places[id]?.positions ?? []) : []), token.index] };
  }
  if (args) read(command, command.raw ? args.slice(0, route?.leading ?? 0) : args, take, route);
  const variables = command.declared.filter(({ spec }) => env[spec.env]);
  const layers = [
    ...(args ? [{ kind: 'args', origin: 'the line', values, places }] : []),
    ...inputs.filter(({ kind }) => kind === 'args'),
    ...variables.map(({ id, spec }) => ({ kind: 'env', origin: spec.env, values: { [id]: env[spec.env] } })),
    ...inputs.filter(({ kind }) => kind !== 'args'),
  ];
  return { layers, issues };
}

function convert({ key, spec }, raw) {
  const items = [raw].flat().map((item) => (spec.type === 'number' ? Number(item) : item));
  if (items.some(Number.isNaN)) return { issues: [issue('invalid-value', `+${key} takes a number`)] };
  return { value: spec.multiple ? items : items[0], issues: [] };
}

function bind(command, layers, noted) {
  const bound = { options: {}, sources: {}, shadowed: {}, issues: [...noted] };
  for (const option of command.declared.filter(({ spec }) => !spec.role)) {
    const { id, key, spec, owner, required } = option;
    const layer = findInput(layers, option);
    const fallback = spec.default ?? (spec.multiple ? [] : isSwitch(option) ? false : undefined);
    const { value, issues } = layer ? convert(option, layer.values[id]) : { value: fallback, issues: [] };
    bound.issues.push(...issues, ...(required && !layer ? [issue('missing-required', `missing +${key}`)] : []));
    if (id !== key) bound.shadowed[owner.name] ??= { options: {}, sources: {} };
    const { options, sources } = id === key ? bound : bound.shadowed[owner.name];
    options[key] = value;
    sources[key] = { kind: layer?.kind ?? 'default', origin: layer?.origin, raw: layer?.values[id] };
  }
  return bound;
}

function wordsFor({ key, spec }, item) {
  if (spec.positional && String(item).startsWith('+')) throw new UsageError(`<${key}> cannot start with +`);
  if (spec.positional) return [String(item)];
  if (spec.type === 'boolean') return item ? [`+${key}`] : [];
  return [`+${key}:${item}`];
}

const syntax = {
  read,
  spell: (_command, { key, spec }) => ({
    label: spec.positional ? `<${key}>` : `+${key}`,
    longs: spec.positional ? [] : [`+${key}`],
    shorts: [],
    separator: ':',
    variable: spec.env,
  }),
  scan: (command, from) => scan(command, from).layers,
  async parse(command, from) {
    const { layers, issues } = scan(command, from);
    return bind(command, layers, issues);
  },
  convert: async (_command, option, raw) => convert(option, raw),
  write: async ({ declared }, values) =>
    declared.flatMap((option) => [values[option.id] ?? []].flat().flatMap((item) => wordsFor(option, item))),
};

const check = ({ declared }) =>
  declared.flatMap(({ key, spec }) => UNSUPPORTED.filter((field) => spec[field]).map((field) => `${key}: no ${field}`));

export const smallParser = [
  {
    name: 'options:scan',
    run({ command, args, route, env, inputs, direct, issues: earlier }, next) {
      const { layers, issues } = scan(command, { args: direct ? undefined : args, route, env, inputs });
      const rest = command.raw ? args.slice(route?.leading) : args;
      return next({ inputs: layers, issues: [...earlier, ...issues], args: rest });
    },
  },
  {
    name: 'options',
    run({ command, inputs, issues }, next) {
      const bound = bind(command, inputs, issues);
      if (bound.issues.length) throw new UsageError(bound.issues);
      return next(bound);
    },
    services: { syntax, check },
  },
];
