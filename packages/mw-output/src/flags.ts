import {
  type CliRequest,
  type CommandView,
  type DeclaredOption,
  type OptionDeclaration,
  readOption,
} from '@conrack/core';
import type { OutputSettings } from './settings.js';

const BUILT_IN = ['table', 'json', 'ndjson', 'yaml', 'csv', 'tsv'];
/** A middleware adds a format by offering a service whose name starts with this. */
export const SERVICE_PREFIX = 'format:';

/** The declarations of `--format` and `--fields`. */
export type Flags = Readonly<Record<'format' | 'fields', OptionDeclaration>>;

/** What the flags of one request say. */
export interface Asked {
  readonly format: string | undefined;
  readonly fields: readonly string[];
  /** `json()`'s flag. */
  readonly json: boolean;
}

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

export const jsonOption = ({ declared }: CommandView): DeclaredOption | undefined =>
  declared.find(({ owner, key }) => owner?.name === 'json' && key === 'json');

/** Spaces after commas, and a field that is named twice, change nothing. */
const tidyFields = (fields: unknown): string[] => [
  ...new Set(((fields ?? []) as string[]).map((field) => field.trim())),
];

/** What the bound options ask for. Of `--json` and `--format`, the one from a weaker source is dropped. */
export function askedByOptions(request: CliRequest): Asked {
  const { command, options, sources, shadowed, inputs } = request;
  const option = jsonOption(command);
  const boundJson = option && (option.id === option.key ? request : shadowed?.json);
  const rank = (kind: string | undefined): number => inputs.findIndex((layer) => layer.kind === kind);
  const lead = rank(sources.format?.kind) - rank(boundJson?.sources.json?.kind);
  const given = options.format as string | undefined;
  const hasBoth = !!boundJson?.options.json && given !== undefined;
  return {
    format: hasBoth && lead > 0 ? undefined : given,
    fields: tidyFields(options.fields),
    json: !!boundJson?.options.json && !(hasBoth && lead < 0),
  };
}

/**
 * What the line itself asks for, before it is scanned. A variable sets a default for the app's commands, and must not
 * turn `--help` or a shell's script into data.
 */
export async function askedByWords(request: CliRequest, flags: Flags): Promise<Asked> {
  const { command, args, route, direct, cwd, services } = request;
  const inputs = services.syntax?.scan?.(command, { args: direct ? undefined : args, route, inputs: request.inputs });
  const line = { command, args, route, direct, cwd, services, env: {}, inputs: inputs ?? request.inputs };
  const option = jsonOption(command);
  const json = !!option && !!(await readOption(line, option.spec));
  const format = (await readOption(line, flags.format)) as string | undefined;
  const fields = tidyFields(await readOption(line, flags.fields));
  return { format, fields, json };
}
