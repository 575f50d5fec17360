import type { CommandView, Input, Issue, RawValue } from '@conrack/core';
import type { Messages } from '../messages.js';
import type { ConfigFile } from '../read/read-files.js';
import { entryMessage, placeOf } from './entry-message.js';
import { optionValue } from './option-value.js';
import { readSections, type SectionContents } from './sections.js';

/** What one file gives one command. */
export interface FileLayer extends Pick<SectionContents, 'warnings' | 'subcommands'> {
  readonly input: Input;
  readonly issues: readonly Issue[];
}

/** The layer of values that a file holds for a command. */
export function fileLayer(file: ConfigFile, command: CommandView, messages: Messages): FileLayer {
  const { assignments, warnings, subcommands } = readSections(file, command, messages);
  const values: Record<string, RawValue> = {};
  const places: Record<string, { origin: string }> = {};
  const issues: Issue[] = [];
  for (const [id, { option, entry }] of assignments) {
    // The middleware that a bare command skips have no use for their values, so a wrong one must not stop it.
    if (option.owner && !command.stack.includes(option.owner)) continue;
    const value = optionValue(option.spec, entry.value);
    if (value === undefined) {
      const message = entryMessage(file.path, entry, (facts) => messages.nestedValue(facts));
      issues.push({ code: 'invalid-value', option: option.key, message });
    } else {
      values[id] = value;
      places[id] = { origin: placeOf(file.path, entry) };
    }
  }
  return { input: { kind: 'config', origin: file.path, values, places }, issues, warnings, subcommands };
}
