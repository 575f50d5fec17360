import type { CommandView } from '@conrack/core';
import type { Messages } from '../../messages.js';
import { helpLine } from '../help-line.js';
import type { HelpEntry, HelpSection } from '../types.js';

/** A list of no more than this is short enough as it is. */
const FEW = 4;

/** Marks a subcommand's global options to be only named, where they are many and the app's own help explains them. */
export function withBriefGlobals(
  sections: readonly HelpSection[],
  command: CommandView,
  app: CommandView,
  messages: Messages,
): readonly HelpSection[] {
  const line = command.parent && helpLine(app, app);
  if (!line) return sections;
  // What must be given is worth its row. A secret's entry has a copy of its declaration, so the key tells them apart.
  const isExplained = ({ name }: HelpEntry): boolean =>
    command.declared.some(
      ({ key, spec, required }) => key === name && !required && app.declared.some((other) => other.spec === spec),
    );
  return sections.map((section) => {
    if (section.title !== messages.globalOptions || section.entries.filter(isExplained).length <= FEW) return section;
    const entries = section.entries.map((entry) => (isExplained(entry) ? { ...entry, brief: true } : entry));
    return { ...section, entries, footer: messages.seeGlobalOptions(line) };
  });
}
