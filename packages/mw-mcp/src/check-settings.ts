import type { CommandView } from '@conrack/core';
import { type McpSettings, metaOf, namesIn } from './settings.js';

/** Lists the mistakes that show in one command, with nothing loaded. For the app itself, those in the settings too. */
export type Check = (command: CommandView) => string[];

const SETTINGS = ['expose', 'options', 'maxOutput', 'instructions', 'isolate', 'command', 'messages'];
const META_BOOLEANS = ['readOnly', 'destructive', 'idempotent', 'openWorld', 'expose'];

const isTextList = (value: unknown): value is readonly string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

function checkSettings(settings: McpSettings): string[] {
  const { expose = [], options = [], maxOutput = 1, isolate = true } = settings;
  const problems = Object.keys(settings)
    .filter((key) => !SETTINGS.includes(key))
    .map((key) => `unknown setting '${key}'; use ${SETTINGS.join(', ')}`);
  if (expose !== 'all' && !isTextList(expose)) problems.push("set expose to 'all' or a list of commands");
  if (!isTextList(options)) problems.push('set options to a list of keys');
  if (!Number.isInteger(maxOutput) || maxOutput < 1) problems.push('set maxOutput to a whole number above 0');
  if (typeof isolate !== 'boolean') problems.push('set isolate to true or false');
  return problems;
}

function isValidMeta(key: string, value: unknown): boolean {
  if (value === undefined) return true;
  if (key === 'title') return typeof value === 'string';
  return META_BOOLEANS.includes(key) && typeof value === 'boolean';
}

function checkMeta(command: CommandView): string[] {
  return Object.entries(metaOf(command))
    .filter(([key, value]) => !isValidMeta(key, value))
    .map(([key]) => `meta.mcp.${key}: use title, or a boolean readOnly, destructive, idempotent, openWorld or expose`);
}

/** The names of the subcommands that `expose` leads through, by the path of their parent. */
type ExposedNames = Map<string, Set<string>>;

function exposedNamesOf({ expose }: McpSettings): ExposedNames {
  const byParent: ExposedNames = new Map();
  if (!isTextList(expose)) return byParent;
  for (const names of expose.map(namesIn)) {
    for (const [depth, name] of names.entries()) {
      const parent = names.slice(0, depth).join(' ');
      const siblings = byParent.get(parent) ?? new Set<string>();
      byParent.set(parent, siblings.add(name));
    }
  }
  return byParent;
}

function checkExposedNames({ path, commands }: CommandView, exposedNames: ExposedNames): string[] {
  const names = exposedNames.get(path.join(' ')) ?? [];
  return [...names]
    .filter((name) => !commands[name])
    .map((name) => `cannot expose '${[...path, name].join(' ')}': no command is named '${name}'`);
}

/** Makes the check for these settings. It does no work until it is first called, which most runs never do. */
export function createCheck(settings: McpSettings): Check {
  let exposedNames: ExposedNames | undefined;
  return (command) => {
    exposedNames ??= exposedNamesOf(settings);
    const problems = [
      ...(command.parent ? [] : checkSettings(settings)),
      ...checkExposedNames(command, exposedNames),
      ...checkMeta(command),
    ];
    return problems.map((problem) => `mcp(): ${problem}`);
  };
}
