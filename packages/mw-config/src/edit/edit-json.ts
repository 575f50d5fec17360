import { type Node, parseTree } from 'jsonc-parser';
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

const pairsOf = ({ type, children = [] }: Node): [string, Node][] =>
  type === 'object' ? children.map((pair) => [pair.children?.[0]?.value, pair.children?.[1] as Node]) : [];

/** The library ends a hexadecimal or octal number at its `0`. */
function spanOf(text: string, { offset, length }: Node): Span {
  const restOfNumber = /^[xo][\da-fA-F]+/.exec(text.slice(offset + length))?.[0] ?? '';
  return { start: offset, end: offset + length + restOfNumber.length };
}

function bracesOf(text: string, node: Node): Braces {
  const pairs = pairsOf(node).map(([, value]) => ({ ...spanOf(text, value), start: (value.parent as Node).offset }));
  return { ...spanOf(text, node), pairs };
}

function reach(text: string, path: readonly string[]): Reached<Node> | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true });
  return root && follow({ node: root, missing: path }, pairsOf);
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
    const span = spanOf(text, node);
    if (key === undefined) return splice(text, span, inline(value, quoted, keyOf));
    if (/^(null|\{\s*\})$/.test(text.slice(span.start, span.end))) {
      return splice(text, span, laidOut(nested(missing, value), text, indentAt(text, span.start)));
    }
    const braces = bracesOf(text, node);
    const last = braces.pairs.at(-1)?.start;
    const added = nested(deeper, value);
    const hasLines = last !== undefined && startsLine(text, last);
    const written = hasLines ? laidOut(added, text, indentAt(text, last)) : inline(added, quoted, keyOf);
    return addToBraces(text, braces, keyOf(key) + written);
  },
  remove(text, path) {
    const { holder, missing } = reach(text, path) ?? {};
    return holder && !missing?.length ? cutFromBraces(text, bracesOf(text, holder.node), holder.index) : text;
  },
};
