import type { CommandView, DeclaredOption, Env, Input, OptionSpec, RawItem, RawValue, Syntax } from '@conrack/core';

/** Values to try, the likeliest first. A function or a schema tells only whether it takes one. */
function candidates({ choices = [], min, max }: OptionSpec, word: string): RawItem[] {
  const known = [...choices, min, max].filter((value) => value !== undefined) as RawItem[];
  return [...known, word, '1', '2020-01-02', 'https://example.invalid/', 'user@example.invalid', '{}', '8080'];
}

async function sampleOf(
  syntax: Syntax,
  command: CommandView,
  option: DeclaredOption,
  word: string,
): Promise<RawValue | undefined> {
  const { multiple, dictionary, minCount = 1 } = option.spec;
  for (const item of candidates(option.spec, word)) {
    const list = Array.from({ length: Math.max(minCount, 1) }, () => item);
    const raw: RawValue = dictionary ? Object.fromEntries(list.entries()) : multiple ? list : item;
    if (!(await syntax.convert(command, option, raw)).issues.length) return raw;
  }
  return undefined;
}

/** Layers that give a value to each required option which `args` and `env` leave out. Text options get `word`. */
export async function samples(command: CommandView, args: readonly string[], env: Env, word: string): Promise<Input[]> {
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
