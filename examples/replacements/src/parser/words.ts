import {
  type CommandView,
  counterpartOf,
  type DeclaredOption,
  type Input,
  type Issue,
  type RawItem,
  type Spelling,
  type Syntax,
  type Token,
  UsageError,
} from '@conrack/core';
import { quote } from '@conrack/core/text';

type Sources = Parameters<Syntax['parse']>[1];

const ROLE_LETTERS = { help: 'h', version: 'v' };
const MISTAKES = {
  'unknown-option': 'unknown option',
  'ambiguous-option': 'ambiguous option',
  'missing-value': 'missing the value of',
  'unexpected-value': 'unexpected value for',
};

const kebab = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const looksLikeFlag = (word: string): boolean => /^-./s.test(word);

/** The flags that an option asks for. An earlier option may have taken them. */
function flagsWanted({ declared }: CommandView, { key, spec }: DeclaredOption): string[] {
  if (spec.positional) return [];
  const usual = spec.role && spec.autoShort !== false ? ROLE_LETTERS[spec.role] : undefined;
  const letter = spec.short ?? (declared.some((other) => other.spec.short === usual) ? undefined : usual);
  return letter ? [`--${kebab(key)}`, `-${letter}`] : [`--${kebab(key)}`];
}

const optionFor = (command: CommandView, flag: string): DeclaredOption | undefined =>
  command.declared.find((option) => flagsWanted(command, option).includes(flag));

export function spell(command: CommandView, option: DeclaredOption): Spelling {
  const { id, key, spec } = option;
  const flags = flagsWanted(command, option).filter((flag) => optionFor(command, flag)?.id === id);
  return {
    label: flags[0] ?? `<${spec.valueName ?? kebab(key)}>`,
    longs: flags.filter((flag) => flag.startsWith('--')),
    shorts: flags.filter((flag) => !flag.startsWith('--')),
    negation: undefined,
    separator: '=',
    variable: spec.env,
  };
}

/** Reads `args` from `start` up to `end` as the words of one command. */
function* tokensOf(command: CommandView, args: readonly string[], start: number, end: number): Generator<Token> {
  let hasEnded = args.slice(0, start).includes('--');
  for (let index = start; index < end; index++) {
    const word = args[index] ?? '';
    if (hasEnded || !looksLikeFlag(word)) {
      yield { kind: 'operand', index, value: word };
      continue;
    }
    const [, flag = word, attached] = /^(.+?)=(.*)$/s.exec(word) ?? [];
    const option = optionFor(command, flag);
    const following = index + 1 < end ? args[index + 1] : undefined;
    hasEnded = word === '--';
    if (hasEnded) yield { kind: 'end', index };
    else if (!option) yield { kind: 'unknown-option', index, flag };
    else if (attached !== undefined || option.spec.type === 'boolean')
      yield { kind: 'option', index, option, flag, value: attached ?? true, valueIndex: index };
    else if (following === undefined || /^-\D/.test(following)) yield { kind: 'missing-value', index, flag };
    else yield { kind: 'option', index, option, flag, value: following, valueIndex: ++index };
  }
}

/** Reads a whole line. A flag before a command word is that of the command above, and counts only if it is shared. */
function* tokensOfLine(command: CommandView, args: readonly string[], route: Sources['route']): Generator<Token> {
  let start = 0;
  for (const step of route?.steps ?? []) {
    for (const token of tokensOf(step.command, args, start, start + step.args.length)) {
      if (token.kind !== 'option') yield token;
      else {
        const option = counterpartOf(token.option, command);
        yield option ? { ...token, option } : { kind: 'unknown-option', index: token.index, flag: token.flag };
      }
    }
    start += step.args.length;
  }
  if (!command.raw) yield* tokensOf(command, args, start, args.length);
}

export const read: Syntax['read'] = (command, args, visit, route) => {
  for (const token of tokensOfLine(command, args, route)) if (visit(token)) return;
};

/** Puts the words and the variables in layers, each ahead of the layers that it beats. */
export function scan(command: CommandView, { args, route, env = {}, inputs = [] }: Sources) {
  const values: Record<string, RawItem | RawItem[]> = {};
  // By the positions, config() tells whether `--config` or `--no-config` came last.
  const places: Record<string, { origin: string; positions: number[] }> = {};
  const issues: Issue[] = [];
  const unfilled = command.declared.filter(({ spec }) => spec.positional);
  const give = ({ id, spec }: DeclaredOption, value: RawItem, origin: string, index: number): void => {
    values[id] = spec.multiple ? [values[id] ?? [], value].flat() : value;
    places[id] = { origin, positions: spec.multiple ? [...(places[id]?.positions ?? []), index] : [index] };
  };

  for (const token of tokensOfLine(command, args ?? [], route)) {
    if (token.kind === 'option') give(token.option, token.value, token.flag, token.valueIndex);
    else if (token.kind === 'operand') {
      const option = unfilled[0]?.spec.multiple ? unfilled[0] : unfilled.shift();
      if (option) give(option, token.value, spell(command, option).label, token.index);
      else issues.push({ code: 'too-many-operands', message: `unexpected argument ${quote(token.value)}` });
    } else if (token.kind !== 'end')
      issues.push({ code: token.kind, message: `${MISTAKES[token.kind]} ${quote(token.flag)}`, option: token.flag });
  }

  const layers: Input[] = [
    ...(args ? [{ kind: 'args', origin: 'the command line', values, places }] : []),
    ...inputs.filter(({ kind }) => kind === 'args'),
    ...command.declared.flatMap(({ id, spec: { env: name } }) =>
      name && env[name] ? { kind: 'env', origin: name, values: { [id]: env[name] } } : [],
    ),
    ...inputs.filter(({ kind }) => kind !== 'args'),
  ];
  return { inputs: layers, issues };
}

export const textOf = (item: RawItem): string => (item instanceof Date ? item.toISOString() : String(item));

export const write: Syntax['write'] = async (command, values) => {
  const flags: string[] = [];
  const operands: string[] = [];
  for (const option of command.declared) {
    const [flag] = spell(command, option).longs;
    for (const item of [values[option.id] ?? []].flat() as RawItem[]) {
      if (option.spec.positional) operands.push(textOf(item));
      else if (!flag) throw new UsageError(`no flag sets ${quote(option.id)} here`);
      else flags.push(item === true && option.spec.type === 'boolean' ? flag : `${flag}=${textOf(item)}`);
    }
  }
  return [...flags, ...(operands.some(looksLikeFlag) ? ['--'] : []), ...operands];
};
