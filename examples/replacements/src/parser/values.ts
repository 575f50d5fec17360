import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import {
  type CommandView,
  type DeclaredOption,
  findInput,
  type Input,
  type Issue,
  type OptionDeclaration,
  type Parsed,
  type RawItem,
  type Source,
  type Syntax,
} from '@conrack/core';
import { quote } from '@conrack/core/text';
import { spell, textOf } from './words.js';

type Bound = { options: Record<string, unknown>; sources: Record<string, Source> };

const ON = /^(true|yes|on|1)$/i;
const OFF = /^(false|no|off|0)$/i;

function expected(what: string): never {
  throw new Error(`expected ${what}`);
}

export const TYPES: Readonly<Record<string, (text: string, cwd: string) => unknown>> = {
  string: (text) => text,
  boolean: (text) => ON.test(text) || (OFF.test(text) ? false : expected('true or false')),
  number: (text) => (text.trim() && Number.isFinite(Number(text)) ? Number(text) : expected('a number')),
  integer: (text) => (text.trim() && Number.isSafeInteger(Number(text)) ? Number(text) : expected('a whole number')),
  date: (text) =>
    /^\d{4}-\d\d-\d\d/.test(text) && !Number.isNaN(Date.parse(text)) ? new Date(text) : expected('a date'),
  async directory(text, cwd) {
    const path = resolve(cwd, text);
    const stats = await stat(path).catch(() => undefined);
    return stats?.isDirectory() ? path : expected('a directory');
  },
};

async function convertText(spec: OptionDeclaration, text: string, cwd: string): Promise<unknown> {
  const { type = 'string', choices, min } = spec;
  const value = await (typeof type === 'function' ? type(text) : TYPES[String(type)]?.(text, cwd));
  if (choices && !choices.includes(value)) expected(`one of ${choices.join(', ')}`);
  if (min !== undefined && Number(value) < Number(min)) expected(`at least ${min}`);
  return value;
}

export const convert: Syntax['convert'] = async (command, option, raw, { cwd = '.' } = {}) => {
  const { key, spec } = option;
  const refuse = (reason: string) => ({
    issues: [{ code: 'invalid-value', message: `${spell(command, option).label}: ${reason}`, option: key }],
  });
  const items: unknown[] = spec.multiple && Array.isArray(raw) ? raw : [raw];
  if (items.some((item) => typeof item === 'object' && !(item instanceof Date)))
    return refuse('expected a plain value');

  const texts = (items as RawItem[])
    .map(textOf)
    .flatMap((text) => (spec.separator ? text.split(spec.separator) : text));
  const values: unknown[] = [];
  for (const text of texts) {
    try {
      values.push(await convertText(spec, text, cwd));
    } catch (error) {
      return refuse(`${quote(text)} is invalid: ${error instanceof Error ? error.message : error}`);
    }
  }
  return { value: spec.multiple ? values : values[0], issues: [] };
};

function defaultOf({ spec }: DeclaredOption): unknown {
  if (spec.default !== undefined) return spec.default;
  if (spec.multiple) return [];
  return spec.type === 'boolean' ? false : undefined;
}

const clash = (one: DeclaredOption, other: DeclaredOption): boolean =>
  !!(one.spec.conflicts?.includes(other.id) || other.spec.conflicts?.includes(one.id));

/** Converts what the layers give, strongest first. A value that clashes with one of a stronger source is dropped. */
async function convertAll(command: CommandView, inputs: readonly Input[], cwd: string | undefined) {
  const given = new Map<DeclaredOption, { value: unknown; source: Source }>();
  const issues: Issue[] = [];
  for (const layer of inputs) {
    for (const option of command.declared) {
      const raw = layer.values[option.id];
      if (raw === undefined || option.spec.role || findInput(inputs, option) !== layer) continue;
      const { value, issues: mistakes } = await convert(command, option, raw, { cwd: layer.cwd ?? cwd });
      if (!option.unused || layer.kind === 'args') issues.push(...mistakes);
      if (mistakes.length) continue;

      const rivals = [...given.keys()].filter((other) => clash(option, other) && given.get(other)?.value !== false);
      const rival = value === false ? undefined : rivals[0];
      if (rival && given.get(rival)?.source.kind !== layer.kind) continue;
      if (rival) {
        const message = `${spell(command, option).label} cannot be used with ${spell(command, rival).label}`;
        issues.push({ code: 'conflict', message, option: option.key });
      }
      // `--show-config` prints `raw` for a value that is not plain data.
      const origin = layer.places?.[option.id]?.origin ?? layer.origin;
      given.set(option, { value, source: { kind: layer.kind, origin, raw } });
    }
  }
  return { given, issues };
}

/** Gives each option its converted value, or else its default. */
export async function bind(command: CommandView, inputs: readonly Input[], cwd: string | undefined): Promise<Parsed> {
  const { given, issues } = await convertAll(command, inputs, cwd);
  const own: Bound = { options: {}, sources: {} };
  const shadowed: Record<string, Bound> = {};
  for (const option of command.declared) {
    const { id, key, owner, required, spec } = option;
    const isAbsent = !given.has(option);
    if (required && !findInput(inputs, option))
      issues.push({ code: 'missing-required', message: `missing ${spell(command, option).label}`, option: key });
    if (spec.role || (isAbsent && issues.some((issue) => issue.option === key))) continue;

    const { value, source } = given.get(option) ?? { value: defaultOf(option), source: { kind: 'default' } };
    const bound = id !== key && owner ? (shadowed[owner.name] ?? { options: {}, sources: {} }) : own;
    if (owner && bound !== own) shadowed[owner.name] = bound;
    bound.options[key] = value;
    bound.sources[key] = source;
  }
  return { ...own, shadowed, usage: undefined, issues };
}
