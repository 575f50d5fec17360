import { type MemberNode, parse, tokenize, type ValueNode } from '@humanwhocodes/momoa';
import {
  addToBraces,
  append,
  type Braces,
  cutFromBraces,
  type Editor,
  follow,
  indentAt,
  inline,
  nested,
  quoted,
  type Reached,
  type Span,
  splice,
  startsLine,
  type Value,
} from './splice.js';

const keyOf = (key: string): string => `${quoted(key)}: `;

const spanOf = ({ loc }: ValueNode | MemberNode): Span => ({ start: loc.start.offset, end: loc.end.offset });
const membersOf = (node: ValueNode): MemberNode[] => (node.type === 'Object' ? node.members : []);
const bracesOf = (node: ValueNode): Braces => ({ ...spanOf(node), pairs: membersOf(node).map(spanOf) });

/** Undefined for a text with no value. */
function reach(text: string, path: readonly string[]): Reached<ValueNode> | undefined {
  // The reader also takes hexadecimal and octal numbers, and a tab in a string. The library gets stand-ins of equal length.
  const strict = text
    .replace(/0[xo][\da-fA-F]+/g, (number) => '1'.repeat(number.length))
    .replace(/[^\n -\uffff]|[^\S\n]/g, ' ');
  if (tokenize(strict, { mode: 'jsonc' }).every(({ type }) => type.endsWith('Comment'))) return undefined;
  const { body } = parse(strict, { mode: 'jsonc', allowTrailingCommas: true });
  const pairsOf = (node: ValueNode): [unknown, ValueNode][] =>
    membersOf(node).map(({ name, value }) => [
      JSON.parse(text.slice(name.loc.start.offset, name.loc.end.offset)),
      value,
    ]);
  return follow({ node: body, missing: path }, pairsOf);
}

/** A value with a line for each key, indented as the file is, to stand on a line that starts with `indent`. */
function laidOut(value: Value, text: string, indent: string): string {
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  return JSON.stringify(value, null, step).replaceAll('\n', `\n${indent}`);
}

/** Edits JSON, which may have comments. */
export const editor: Editor = {
  set(text, path, value) {
    const reached = reach(text, path);
    if (!reached) return append(text, laidOut(nested(path, value), text, ''));
    const { node, missing } = reached;
    const [key, ...deeper] = missing;
    const span = spanOf(node);
    if (key === undefined) return splice(text, span, inline(value, quoted, keyOf));
    if (/^(null|\{\s*\})$/.test(text.slice(span.start, span.end))) {
      return splice(text, span, laidOut(nested(missing, value), text, indentAt(text, span.start)));
    }
    const braces = bracesOf(node);
    const last = braces.pairs.at(-1)?.start;
    const added = nested(deeper, value);
    const hasLines = last !== undefined && startsLine(text, last);
    const written = hasLines ? laidOut(added, text, indentAt(text, last)) : inline(added, quoted, keyOf);
    return addToBraces(text, braces, keyOf(key) + written);
  },
  remove(text, path) {
    const { holder, missing } = reach(text, path) ?? {};
    return holder && !missing?.length ? cutFromBraces(text, bracesOf(holder.node), holder.index) : text;
  },
};
