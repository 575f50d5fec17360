import { dirname } from 'node:path';
import type { CommandView, Input, Issue, OptionSpec, RawValue } from '@conrack/core';
import type { Messages } from '../messages.js';
import type { Mistake } from '../mistakes/mistake.js';
import { valueMistake } from '../mistakes/value-mistakes.js';
import type { ConfigFile } from '../read/read-files.js';
import type { Scalar, Tree } from '../read/tree.js';
import { entryMessage, placeOf, type Warning } from '../warnings.js';
import { isSecret } from './match-keys.js';
import { optionValue } from './option-value.js';
import { holdsSecret, secretKeys } from './secrets.js';
import { readSections, type SectionContents } from './sections.js';

/** What one file gives one command. */
export interface FileLayer extends Pick<SectionContents, 'warnings' | 'subcommands'> {
  readonly input: Input;
  readonly issues: readonly Issue[];
}

const PATH_TYPES: readonly unknown[] = ['path', 'file', 'directory'];

/** The items of a value, whether it is one, a list or a dictionary. */
function* scalarsOf(tree: Tree): Generator<Scalar> {
  if (tree.kind === 'scalar') yield tree;
  else if (tree.kind === 'list') for (const item of tree.items) yield* scalarsOf(item);
  else for (const { value } of tree.entries) yield* scalarsOf(value);
}

/** The mistakes in a value that is valid in its format. */
function mistakesIn(spec: OptionSpec, tree: Tree, secrets: readonly string[]): Set<Mistake> {
  const mistakes = new Set<Mistake>();
  for (const scalar of scalarsOf(tree)) {
    const mistake = holdsSecret(spec, scalar, secrets) ? 'swallowed-secret' : valueMistake(spec, scalar);
    if (mistake) mistakes.add(mistake);
  }
  return mistakes;
}

/** Other mistakes only get a warning, since the text may be meant as it stands. */
function isRefused(mistake: Mistake, { type }: OptionSpec): boolean {
  return mistake === 'swallowed-secret' || (mistake === 'escape-in-path' && PATH_TYPES.includes(type));
}

/** Where a file's relative paths start. A descriptor, as in `<(command)` or `/dev/stdin`, has no such folder. */
function folderOf(path: string): string | undefined {
  return /^\/(dev\/(fd\/|stdin$|tty$)|proc\/)|^\\\\\.\\/.test(path) ? undefined : dirname(path);
}

/** The layer of values that a file holds for a command. */
export function fileLayer(file: ConfigFile, command: CommandView, messages: Messages): FileLayer {
  const { assignments, warnings, subcommands } = readSections(file, command, messages);
  const secrets = secretKeys(command);
  const values: Record<string, RawValue> = {};
  const places: Record<string, { origin: string }> = {};
  const issues: Issue[] = [];
  const mistakeWarnings: Warning[] = [];
  for (const [id, { option, entry }] of assignments) {
    const { key, spec } = option;
    if (option.unused || file.secrets === (isSecret(command, option) ? 'none' : 'only')) continue;
    const wordMistake = (mistake: Mistake): string =>
      entryMessage(file.path, entry, (facts) => `${facts.key}: ${messages.mistake({ mistake, format: file.format })}`);
    const mistakes = [...mistakesIn(spec, entry.value, secrets)];
    const refusal = mistakes.find((mistake) => isRefused(mistake, spec));
    const value = optionValue(spec, entry.value);
    if (value === undefined) {
      const message = entryMessage(file.path, entry, (facts) => messages.nestedValue(facts));
      issues.push({ code: 'invalid-value', option: key, message });
    } else if (refusal) {
      issues.push({ code: 'invalid-value', option: key, message: wordMistake(refusal) });
    } else {
      values[id] = value;
      places[id] = { origin: placeOf(file.path, entry) };
      mistakeWarnings.push(...mistakes.map((mistake) => () => wordMistake(mistake)));
    }
  }
  const input = { kind: 'config', origin: file.path, cwd: folderOf(file.path), values, places, separate: true };
  // People do not write the file of stored secrets, and a key may stay there after its option has gone.
  return { input, issues, warnings: file.secrets === 'only' ? [] : mistakeWarnings.concat(warnings), subcommands };
}
