import {
  isAlias,
  isCollection,
  isMap,
  isScalar,
  isSeq,
  type Pair,
  type ParsedNode,
  parseAllDocuments,
  type YAMLMap,
} from 'yaml';
import {
  addToBraces,
  append,
  type Braces,
  cut,
  cutFromBraces,
  type Editor,
  follow,
  indentAt,
  inline,
  insert,
  lineEnd,
  nested,
  quoted,
  type Reached,
  type Span,
  splice,
  type Value,
} from './splice.js';

type Node = ParsedNode | null;
type ParsedPair = Pair<ParsedNode, Node>;

/** A word, a path or a simple address: what no version of YAML takes for anything but text. */
const PLAIN = /^(?!(?:y|n|yes|no|on|off|true|false|null)$)[a-z/][\w./@-]*(?::\/\/[\w./-]+)?$/i;

const textOf = (text: string): string => (PLAIN.test(text) ? text : quoted(text));
const keyOf = (key: string): string => `${textOf(key)}: `;
const flowValue = (value: Value): string => inline(value, textOf, keyOf);

const pairsOf = (node: Node): [unknown, Node][] =>
  isMap(node) ? node.items.map(({ key, value }) => [isScalar(key) && key.value, value]) : [];

/** Where a value's own text ends. The library's range goes on over line breaks and comments. */
function endOf(text: string, node: ParsedNode): number {
  if (isMap(node) && !node.flow) return spanOf(text, node.items.at(-1) as ParsedPair).end;
  if (isSeq(node) && !node.flow) return endOf(text, node.items.at(-1) as ParsedNode);
  const [start, end] = node.range;
  if (start === end) return text.slice(0, end).trimEnd().length;
  return text[end - 1] === '\n' ? end - 1 : end;
}

function spanOf(text: string, { key, value }: ParsedPair): Span {
  return { start: key.range[0], end: endOf(text, value ?? key) };
}

function bracesOf(text: string, { range, items }: YAMLMap.Parsed): Braces {
  return { start: range[0], end: range[1], pairs: items.map((pair) => spanOf(text, pair)) };
}

function reach(text: string, path: readonly string[]): Reached<Node> {
  // In this schema every key is text, as it is for the reader.
  const documents = parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false });
  const root = documents.map(({ contents }) => contents).find(isMap) ?? null;
  return follow<Node>({ node: root, missing: path }, pairsOf);
}

/** A line for each key, each indented further by the file's own step. */
function blockOf(text: string, indent: string, keys: readonly string[], value: Value): string {
  const step = /^ +(?=[^\s#-])/m.exec(text)?.[0] ?? '  ';
  const lines = keys.map((key, depth) => `${indent}${step.repeat(depth)}${textOf(key)}:`);
  return `${lines.join('\n')} ${flowValue(value)}`;
}

function replaceValue(text: string, pair: ParsedPair, written: string): string {
  const { end } = spanOf(text, pair);
  const { key, value } = pair;
  const isBlock = isCollection(value) ? !value.flow : /^[|>]/.test(text.charAt(value?.range[0] ?? -1));
  if (value && !isBlock && value.range[0] < end) return splice(text, { start: value.range[0], end }, written);
  const commentAfterKey = /^[^\n#]*?( +#.*)/.exec(text.slice(key.range[1], end))?.[1] ?? '';
  return splice(text, { start: key.range[1], end }, `: ${written}${commentAfterKey}`);
}

function addToMap(text: string, map: YAMLMap.Parsed, keys: readonly string[], value: Value): string {
  if (map.flow) {
    return addToBraces(text, bracesOf(text, map), keyOf(keys[0] as string) + flowValue(nested(keys.slice(1), value)));
  }
  const { start, end } = spanOf(text, map.items.at(-1) as ParsedPair);
  return insert(text, lineEnd(text, end), `\n${blockOf(text, indentAt(text, start), keys, value)}`);
}

/** Edits YAML. */
export const editor: Editor = {
  set(text, path, value) {
    const { node, missing, holder } = reach(text, path);
    if (missing.length && isMap(node)) return addToMap(text, node as YAMLMap.Parsed, missing, value);
    if (!holder) return append(text, blockOf(text, '', path, value));
    const map = holder.node as YAMLMap.Parsed;
    const pair = map.items[holder.index] as ParsedPair;
    const written = flowValue(nested(missing, value));
    // The section that an alias names is shared, so it is merged in and not changed.
    if (missing.length && isAlias(node)) return replaceValue(text, pair, `{ <<: *${node.source},${written.slice(1)}`);
    const { start, end } = spanOf(text, pair);
    const isBareHeading = missing.length > 0 && !map.flow && text[end - 1] === ':';
    if (!isBareHeading) return replaceValue(text, pair, written);
    return insert(text, lineEnd(text, end), `\n${blockOf(text, `${indentAt(text, start)}  `, missing, value)}`);
  },
  remove(text, path) {
    const { missing, holder } = reach(text, path);
    if (missing.length || !holder) return text;
    const map = holder.node as YAMLMap.Parsed;
    if (map.flow) return cutFromBraces(text, bracesOf(text, map), holder.index);
    return cut(text, spanOf(text, map.items[holder.index] as ParsedPair));
  },
};
