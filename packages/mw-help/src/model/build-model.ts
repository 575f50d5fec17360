import type { CommandView, Terminal } from '@conrack/core';
import { messagesOf, type Wording } from '../messages.js';
import type { HelpSettings } from '../settings.js';
import { keepCodes, type Shows } from '../terminal-codes.js';
import { commandSections } from './command-sections.js';
import { defaultCommandOf } from './command-words.js';
import { withBriefGlobals } from './options/brief-globals.js';
import { optionSections } from './options/option-sections.js';
import { shownOptions } from './options/shown-options.js';
import { helpMetaOf } from './sections.js';
import type { HelpModel } from './types.js';
import { usageLines } from './usage-lines.js';

/** How a command is called. A topic is only read, so it has nothing of this. */
async function usageAndSections(
  view: CommandView,
  appName: string,
  wording: Wording,
): Promise<Pick<HelpModel, 'usage' | 'sections'>> {
  if (view.topic) return { usage: [], sections: [] };
  const { messages } = wording;
  const options = shownOptions(view, wording);
  const commands = await commandSections(view, messages);
  const runner = await defaultCommandOf(view);
  return {
    usage: usageLines(view, appName, runner, commands.length > 0, wording),
    sections: [...commands, ...optionSections(view, options, runner, wording)],
  };
}

/** A part of a model, with only the terminal codes that can show. A declaration stays as its author wrote it. */
function withShownCodes<Part>(part: Part, shows: Shows): Part {
  if (typeof part === 'string') return keepCodes(part, shows) as Part;
  if (Array.isArray(part)) return part.map((item) => withShownCodes(item, shows)) as Part;
  if (typeof part !== 'object' || !part) return part;
  const fields = Object.entries(part).map(([key, item]) => [key, key === 'spec' ? item : withShownCodes(item, shows)]);
  return Object.fromEntries(fields);
}

/** Everything that a command's help shows, as data. */
export async function buildModel(
  view: CommandView,
  terminal: Pick<Terminal, 'columns' | 'color'> & { readonly links?: boolean },
  settings: HelpSettings,
  isScreen = false,
): Promise<HelpModel> {
  const messages = messagesOf(settings);
  let app = view;
  while (app.parent) app = app.parent;
  const { usage, sections } = await usageAndSections(view, app.name, { messages, isScreen });
  const shortens = isScreen && settings.globalOptions !== 'full';
  const { before = settings.before, after = settings.after } = helpMetaOf(view);
  const { deprecated } = view;
  const model: HelpModel = {
    name: app.name,
    version: app.version,
    path: view.path,
    heading: settings.heading,
    copyright: settings.copyright,
    license: settings.license,
    description: view.description,
    deprecation: deprecated ? messages.deprecated(deprecated === true ? undefined : deprecated) : undefined,
    usage,
    before,
    sections: shortens ? withBriefGlobals(sections, view, app, messages) : sections,
    examples: (view.examples ?? []).map((example) => (typeof example === 'string' ? { command: example } : example)),
    after,
    issues: [],
    columns: terminal.columns,
    color: terminal.color,
  };
  return withShownCodes(model, { color: terminal.color, links: terminal.color && !!terminal.links });
}
