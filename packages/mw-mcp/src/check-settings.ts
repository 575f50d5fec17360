import { type CommandView, checkSettings } from '@conrack/core';
import { firstStep, type McpSettings, metaOf, wordsIn } from './settings.js';

/** Lists the mistakes that show in one command, with nothing loaded. For the app itself, those in the settings too. */
export type Check = (command: CommandView) => string[];

const SETTINGS = {
  expose: 'various',
  options: 'various',
  maxOutput: 'various',
  instructions: 'string',
  isolate: 'various',
  concurrency: 'various',
  command: 'string',
  messages: 'object',
} as const;
const META = {
  title: 'string',
  readOnly: 'boolean',
  destructive: 'boolean',
  idempotent: 'boolean',
  openWorld: 'boolean',
  expose: 'boolean',
  isolate: 'various',
} as const;

const isTextList = (value: unknown): value is readonly string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

const isolateMistakes = ({ isolate = true }: Pick<McpSettings, 'isolate'>, name: string): string[] =>
  typeof isolate === 'boolean' || isolate === 'call' ? [] : [`set ${name} to 'call', true or false`];

function valueMistakes(settings: McpSettings): string[] {
  const { expose = [], options = [], maxOutput = 1, concurrency = 1 } = settings;
  const problems: string[] = [];
  if (expose !== 'all' && !isTextList(expose)) problems.push("set expose to 'all' or a list of commands");
  if (!isTextList(options)) problems.push('set options to a list of keys');
  if (!Number.isInteger(maxOutput) || maxOutput < 1) problems.push('set maxOutput to a whole number above 0');
  if (!Number.isInteger(concurrency) || concurrency < 1) problems.push('set concurrency to a whole number above 0');
  return [...problems, ...isolateMistakes(settings, 'isolate')];
}

/** The entries of `expose` that lead through a command: for each subcommand's name, their words after it. */
type Steps = Map<string, string[][]>;

function stepsFrom(command: CommandView, entries: readonly string[][]): Steps {
  const steps: Steps = new Map();
  for (const words of entries.filter(({ length }) => length)) {
    const [name, others] = firstStep(command, words);
    const through = steps.get(name) ?? [];
    through.push(others);
    steps.set(name, through);
  }
  return steps;
}

function checkExposedNames({ path, commands }: CommandView, steps: Steps): string[] {
  return [...steps.keys()]
    .filter((name) => !commands[name])
    .map((name) => `cannot expose '${[...path, name].join(' ')}': no command is named '${name}'`);
}

/** Makes the check for these settings. It does no work until it is first called, which most runs never do. */
export function createCheck(settings: McpSettings): Check {
  const known = new WeakMap<CommandView, Steps>();

  function entriesAt({ parent, name }: CommandView): string[][] {
    if (parent) return stepsOf(parent).get(name) ?? [];
    return isTextList(settings.expose) ? settings.expose.map(wordsIn) : [];
  }

  function stepsOf(command: CommandView): Steps {
    const steps = known.get(command) ?? stepsFrom(command, entriesAt(command));
    known.set(command, steps);
    return steps;
  }

  return (command) => {
    const problems = [
      ...(command.parent ? [] : valueMistakes(settings)),
      ...checkExposedNames(command, stepsOf(command)),
      ...checkSettings('meta.mcp', metaOf(command), META),
      ...isolateMistakes(metaOf(command), 'meta.mcp.isolate'),
    ];
    const unknown = command.parent ? [] : checkSettings('mcp()', settings, SETTINGS);
    return [...unknown, ...problems.map((problem) => `mcp(): ${problem}`)];
  };
}
