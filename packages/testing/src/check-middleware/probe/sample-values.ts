import type { CommandView, DeclaredOption, Env, Input, OptionSpec, RawItem, RawValue, Syntax } from '@conrack/core';

/** Values to try, the likeliest first. A function or a schema tells only whether it takes one. */
function candidates({ choices = [], min, max }: OptionSpec, word: string): RawItem[] {
  const known = [...choices, min, max].filter((value) => value !== undefined) as RawItem[];
  return [...known, word, '1', '2020-01-02', 'https://example.invalid/', 'user@example.invalid', '{}', '8080'];
}

/** An item as the whole value of an option, repeated as often as a list or a dictionary needs. */
function valueFrom(item: RawItem, { multiple, dictionary, minCount = 1 }: OptionSpec): RawValue {
  const list = Array.from({ length: Math.max(minCount, 1) }, () => item);
  if (dictionary) return Object.fromEntries(list.entries());
  return multiple ? list : item;
}

/** The first candidate that the option takes. */
async function sampleOf(
  syntax: Syntax,
  command: CommandView,
  option: DeclaredOption,
  word: string,
): Promise<RawValue | undefined> {
  for (const item of candidates(option.spec, word)) {
    const value = valueFrom(item, option.spec);
    const { issues } = await syntax.convert(command, option, value);
    if (!issues.length) return value;
  }
  return undefined;
}

/** Layers that give a value to each required option which `args` and `env` leave out. Text options get `word`. */
export async function sampleInputs(
  command: CommandView,
  args: readonly string[],
  env: Env,
  word: string,
): Promise<Input[]> {
  const { syntax } = command.services;
  if (!syntax || !command.declared.some(({ required }) => required)) return [];
  const { options, shadowed } = await syntax.parse(command, { args, env });
  const layers: Input[] = [];
  for (const option of command.declared) {
    const { id, key, owner, spec, required } = option;
    const bound = id === key ? options : shadowed?.[owner?.name ?? '']?.options;
    if (!required || bound?.[key] !== undefined) continue;
    const values = { [id]: await sampleOf(syntax, command, option, word) };
    layers.push({ kind: spec.from?.[0] ?? 'sample', origin: 'checkMiddleware', values });
  }
  return layers;
}
