import type { CommandView, OptionDeclaration } from '@conrack/core';
import type { OutputSettings } from './settings.js';

const BUILT_IN = ['table', 'json', 'ndjson', 'yaml', 'csv', 'tsv'];
/** A middleware adds a format by offering a service whose name starts with this. */
export const SERVICE_PREFIX = 'format:';

/** The declarations of `--format` and `--fields`. */
type Flags = Readonly<{ format: OptionDeclaration; fields: OptionDeclaration & { readonly multiple: true } }>;

/** The names of the formats that a command has. A bare one has those of the middleware that it skips. */
export function formatNames(settings: OutputSettings, ...commands: (CommandView | undefined)[]): string[] {
  const services = commands.flatMap((command) => Object.keys(command?.services ?? {}));
  const added = services.filter((name) => name.startsWith(SERVICE_PREFIX));
  const names = [...Object.keys(settings.formats ?? {}), ...added.map((name) => name.slice(SERVICE_PREFIX.length))];
  return [...new Set([...BUILT_IN, ...names])];
}

export function declareFlags(settings: OutputSettings): Flags {
  const names = formatNames(settings);
  return {
    format: {
      valueName: 'format',
      description: `Print the result as ${names.slice(0, -1).join(', ')} or ${names.at(-1)}`,
      ...settings.format,
      complete: ({ app, command }) => formatNames(settings, app, command),
    },
    fields: {
      valueName: 'names',
      description: 'Print only these fields, such as id,owner.name',
      ...settings.fields,
      multiple: true,
      separator: ',',
      async complete({ command }) {
        const { schemaFields } = await import('./fields/schema-fields.js');
        return schemaFields(command?.returns).map(({ name, description }) => ({ value: name, description }));
      },
    },
  };
}
