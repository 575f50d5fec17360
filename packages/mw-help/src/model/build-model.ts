import type { CommandView, Terminal } from '@conrack/core';
import { messagesOf } from '../messages.js';
import type { HelpSettings } from '../settings.js';
import { commandSections, helpMetaOf, optionSections } from './sections.js';
import { shownOptions } from './shown-options.js';
import type { HelpModel } from './types.js';
import { usageLines } from './usage-lines.js';

/** Everything that a command's help shows, as data. */
export function buildModel(
  view: CommandView,
  terminal: Pick<Terminal, 'columns' | 'color'>,
  settings: HelpSettings,
): HelpModel {
  const messages = messagesOf(settings);
  let app = view;
  while (app.parent) app = app.parent;
  // After a raw command's name no flag is read, so it has none to show.
  const options = view.raw ? [] : shownOptions(view);
  const commands = commandSections(view, messages);
  const { before = settings.before, after = settings.after } = helpMetaOf(view);
  return {
    name: app.name,
    version: app.version,
    path: view.path,
    heading: settings.heading,
    copyright: settings.copyright,
    license: settings.license,
    description: view.description,
    usage: usageLines(view, app.name, options, commands.length > 0, messages),
    before,
    sections: [...commands, ...optionSections(view, options, messages)],
    examples: (view.examples ?? []).map((example) => (typeof example === 'string' ? { command: example } : example)),
    after,
    issues: [],
    columns: terminal.columns,
    color: terminal.color,
  };
}
