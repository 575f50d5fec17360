import type { CommandView, DeclaredOption } from '@conrack/core';

/** Whether a command's words are read by the parser of the command above it. */
export const continuesLine = ({ runLine, parent }: CommandView): boolean => !!runLine && runLine === parent?.runLine;

/** Whether the command has a parser of its own, which reads this option. */
export const isOwnParsed = (command: CommandView, { owner, inheritedFrom = command }: DeclaredOption): boolean =>
  !!command.runLine && !owner && inheritedFrom.runLine === command.runLine;
