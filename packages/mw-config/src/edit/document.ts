import { fitsInHeap } from '@conrack/core/files';
import { entriesIn, isSection } from '../layers/profiles.js';
import type { Messages } from '../messages.js';
import { type ConfigFile, parseFile } from '../read/read-files.js';
import { isNull, type Tree } from '../read/tree.js';
import type { Editor, Value } from './splice.js';
import { WriteError } from './write-error.js';

const EDITORS = {
  JSON: () => import('./edit-json.js'),
  YAML: () => import('./edit-yaml.js'),
  TOML: () => import('./edit-toml.js'),
};

/** The bytes of heap that a character can take in an editor's syntax tree. */
const COST_PER_CHARACTER = 600;

/** The values at a path. There are several where a key is repeated. */
export function valuesAt(tree: Tree, [first, ...rest]: readonly string[]): Tree[] {
  if (first === undefined) return [tree];
  return entriesIn(tree).flatMap(({ key, value }) => (key === first ? valuesAt(value, rest) : []));
}

/** A value as its texts, whichever way they are quoted. */
function textsOf(tree: Tree): unknown {
  if (tree.kind === 'scalar') return isNull(tree) ? null : tree.text;
  if (tree.kind === 'list') return tree.items.map(textsOf);
  return Object.fromEntries(tree.entries.map(({ key, value }) => [key, textsOf(value)]));
}

/** All that a file holds beside a path, in a form to compare. The sections on the way there may come and go. */
function besides(tree: Tree, [first, ...rest]: readonly string[]): string[] {
  if (first === undefined) return [];
  const found = entriesIn(tree).flatMap(({ key, value }) =>
    key === first ? besides(value, rest).map((each) => `/${each}`) : [JSON.stringify([key, textsOf(value)])],
  );
  return found.sort();
}

const asTexts = (value: unknown): string =>
  JSON.stringify(value, (_key, item) => (typeof item === 'object' ? item : String(item)));

/** A config file that is being changed. Each change is read back, and refused unless it has done just what was asked. */
export class ConfigDocument {
  constructor(
    public file: ConfigFile,
    public text: string,
    private readonly messages: Messages,
  ) {}

  async set(path: readonly string[], value: Value): Promise<void> {
    const above = path.flatMap((_key, depth) => valuesAt(this.file.tree, path.slice(0, depth)));
    if (!above.every(isSection)) throw new WriteError('key-taken');
    await this.edit(path, (editor) => editor.set(this.text, path, value));
    const saved = valuesAt(this.file.tree, path).at(-1);
    if (!saved || asTexts(textsOf(saved)) !== asTexts(value)) throw new WriteError('entangled');
  }

  /** Removes a key, as often as it is there. */
  async remove(path: readonly string[]): Promise<void> {
    while (valuesAt(this.file.tree, path).length) {
      const before = this.text;
      await this.edit(path, (editor) => editor.remove(before, path));
      if (this.text === before) throw new WriteError('entangled');
    }
  }

  private async edit(path: readonly string[], change: (editor: Editor) => string): Promise<void> {
    const before = this.file;
    if (!fitsInHeap(this.text.length * COST_PER_CHARACTER)) throw new WriteError('no-memory');
    const { editor } = await EDITORS[before.format]();
    try {
      this.text = change(editor);
      this.file = await parseFile(before, { text: this.text }, this.messages);
    } catch {
      // A library's own message may quote the file, and so a secret.
      throw new WriteError('entangled');
    }
    if (`${besides(before.tree, path)}` !== `${besides(this.file.tree, path)}`) throw new WriteError('entangled');
  }
}
