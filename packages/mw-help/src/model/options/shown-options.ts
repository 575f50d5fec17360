import { type CommandView, type DeclaredOption, type Spelling, spellOption } from '@conrack/core';

/** An option that help shows, with how it is typed. */
export interface ShownOption extends DeclaredOption {
  readonly spelling: Spelling;
}

/** The options that are not hidden. With no parser, only the help and version flags do anything. */
export function shownOptions(command: CommandView): ShownOption[] {
  // After a raw command's name no flag is read, so it has none to show.
  if (command.raw) return [];
  const { syntax } = command.services;
  return command.declared
    .filter(({ spec }) => !spec.hidden && (syntax || spec.role))
    .map((option) => ({ ...option, spelling: spellOption(command, option) }));
}

/** The flag that stands for an option, if it has any. */
export const flagOf = ({ spelling }: ShownOption): string | undefined => spelling.longs[0] ?? spelling.shorts[0];

/** It is filled by position. One that no argument may set is not. */
export function isOperand({ spec, from }: ShownOption): boolean {
  return !!spec.positional && (from?.includes('args') ?? true);
}
