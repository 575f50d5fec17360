import { type CommandView, type DeclaredOption, type OptionSpec, type Spelling, spellOption } from '@conrack/core';
import { asTyped } from '@conrack/core/text';
import type { Wording } from '../../messages.js';

/** An option that help shows, with how it is typed. Its `spec` has values as people type them. */
export interface ShownOption extends DeclaredOption {
  readonly spelling: Spelling;
  /** As its author wrote it. */
  readonly declaration: OptionSpec;
}

/**
 * `<string>` says nothing, so a screen calls the value of `--api-key` `<key>`. An app that rewords it keeps its word, and so
 * does a dialect such as PowerShell's, where the type is the custom.
 */
function withValueName(spec: OptionSpec, { longs }: Spelling, { messages, isScreen }: Wording): OptionSpec {
  const { type = 'string', valueName, dictionary } = spec;
  const isUnnamed = type === 'string' && !valueName && !dictionary && messages.typeName(type) === type;
  return isScreen && isUnnamed ? { ...spec, valueName: longs[0]?.match(/^--(?:.*-)?(.+)/)?.[1] } : spec;
}

/** The options that are not hidden. With no parser, only the help and version flags do anything. */
export function shownOptions(command: CommandView, wording?: Wording): ShownOption[] {
  // After a raw command's name no flag is read, so it has none to show.
  if (command.raw) return [];
  const { syntax } = command.services;
  return command.declared
    .filter(({ spec }) => !spec.hidden && (syntax || spec.role))
    .map((option) => {
      const spelling = spellOption(command, option);
      const typed = asTyped(option.spec);
      return {
        ...option,
        spelling,
        spec: wording ? withValueName(typed, spelling, wording) : typed,
        declaration: option.spec,
      };
    });
}

/** The flag that stands for an option, if it has any. */
export const flagOf = ({ spelling }: ShownOption): string | undefined => spelling.longs[0] ?? spelling.shorts[0];

/** It is filled by position. One that no argument may set is not. */
export function isOperand({ spec, from }: ShownOption): boolean {
  return !!spec.positional && (from?.includes('args') ?? true);
}
