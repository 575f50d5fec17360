import { checkSettings } from '@conrack/core';
import type { Dialect, OptionsSettings } from '../settings.js';

/** The settings and their dialect, with every default filled in. */
export type Grammar = Required<
  Omit<Dialect, 'base'> & Pick<OptionsSettings, 'abbreviations' | 'ignoreCase' | 'duplicates'>
> &
  OptionsSettings;

const gnu: Grammar = {
  prefixes: ['--'],
  shortPrefix: '-',
  separators: ['='],
  negations: ['no-*'],
  nameCase: 'kebab',
  positionalsByName: false,
  helpShort: 'h',
  abbreviations: false,
  ignoreCase: false,
  duplicates: 'last',
};

const powershell: Grammar = {
  prefixes: ['-'],
  shortPrefix: '',
  separators: [':', '='],
  negations: [],
  nameCase: 'pascal',
  positionalsByName: true,
  helpShort: '?',
  abbreviations: true,
  ignoreCase: true,
  duplicates: 'error',
};

const DIALECTS: Readonly<Record<string, Grammar>> = {
  gnu,
  powershell,
  windows: { ...powershell, prefixes: ['/', '-'], negations: ['*-', '-*'], nameCase: 'camel' },
};

const SETTINGS = {
  dialect: ['string', 'object'],
  abbreviations: 'boolean',
  ignoreCase: 'boolean',
  duplicates: 'various',
  locale: 'string',
  envPrefix: 'string',
  autoShort: 'boolean',
  messages: 'object',
  base: 'string',
  prefixes: 'various',
  shortPrefix: 'string',
  separators: 'various',
  negations: 'array',
  nameCase: 'string',
  positionalsByName: 'boolean',
  helpShort: 'string',
} as const;

/** Fills in the defaults, and lists what is wrong with the settings. */
export function grammarOf(settings: OptionsSettings): { grammar: Grammar; problems: string[] } {
  const { dialect = 'gnu' } = settings;
  const custom: Dialect = typeof dialect === 'string' ? { base: dialect } : dialect;
  const given = { ...custom, ...settings };
  const problems = checkSettings('options()', given, SETTINGS);
  const base = Object.entries(DIALECTS).find(([name]) => name === (custom.base ?? 'gnu'))?.[1];
  if (!base) problems.push(`options(): no dialect '${custom.base}'; use ${Object.keys(DIALECTS).join(', ')}`);
  const grammar: Record<string, unknown> = { ...(base ?? gnu), ...(custom.prefixes && { shortPrefix: '' }) };
  for (const [name, value] of Object.entries(given)) grammar[name] = value ?? grammar[name];
  const { prefixes, separators, duplicates, shortPrefix } = grammar as unknown as Grammar;
  if (![prefixes, separators].every((list) => Array.isArray(list) && list.length && list.every(Boolean))) {
    problems.push('options(): give the dialect a list of prefixes and of separators');
    return { grammar: gnu, problems };
  }
  if (!/^(last|warn|error)$/.test(duplicates)) problems.push('options(): set duplicates to last, warn or error');
  if (prefixes.includes(shortPrefix)) grammar.shortPrefix = '';
  return { grammar: grammar as unknown as Grammar, problems };
}
