import { BadTextError } from './bad-text.js';
import { EMPTY, isNull, type Mapping } from './tree.js';

const PARSERS = {
  JSON: async () => (await import('../formats/json.js')).parseJson,
  YAML: async () => (await import('../formats/yaml.js')).parseYaml,
  TOML: async () => (await import('../formats/toml.js')).parseToml,
};

/** A format, as messages name it. */
export type Format = keyof typeof PARSERS;

/** By the extension, or else by the first line that is no `#` comment: a pipe or a `.toolrc` has no telling name. */
export function formatOf(extension: string, text: string): Format {
  if (extension === '.json' || extension === '.jsonc') return 'JSON';
  if (extension === '.yaml' || extension === '.yml') return 'YAML';
  if (extension === '.toml') return 'TOML';
  const firstLine = /^[ \t]*([^\s#].*)/m.exec(text)?.[1] ?? '';
  if (/^[{/]/.test(firstLine)) return 'JSON';
  return /^(\[|[^:=]+=)/.test(firstLine) ? 'TOML' : 'YAML';
}

/** The keys and values in a text. Only its own format's parser is loaded. Throws a `BadTextError`. */
export async function parseText(text: string, format: Format): Promise<Mapping> {
  if (!text.trim()) return EMPTY;
  const parse = await PARSERS[format]();
  const tree = parse(text);
  if (tree.kind === 'mapping') return tree;
  if (isNull(tree)) return EMPTY;
  throw new BadTextError('no-keys', 1);
}
