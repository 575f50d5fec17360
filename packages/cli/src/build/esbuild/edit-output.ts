// esbuild renames what clashes, but a function's name is also its name as a middleware. Its `keepNames` calls a helper
// for every function, which slows a start, and breaks a function that is sent elsewhere as text, as to a browser.
// So only those that were renamed get their names back. The source map says which.
import { SourceMap } from 'node:module';
import remapping from '@jridgewell/remapping';
import MagicString from 'magic-string';
import type { Node } from 'oxc-parser';
import { parseAndWalk } from 'oxc-walker';
import { literal } from './virtual-modules.js';

/** The variable that a function or class is stored in. */
function variableOf(node: Node, parent: Node | null): Node | undefined {
  if (parent?.type === 'VariableDeclarator') return parent.id;
  const isAssigned = parent?.type === 'AssignmentExpression' || parent?.type === 'AssignmentPattern';
  return isAssigned && parent.right === node ? parent.left : undefined;
}

/** Gives functions their names back. With an `importer`, each `import()` becomes a call of that. */
export function editOutput(source: string, map: string, importer?: string): [code: string, map: string] {
  const code = new MagicString(source);
  const sourceMap = new SourceMap(JSON.parse(map));
  const lineStarts = [0];
  for (const line of source.split('\n')) lineStarts.push((lineStarts.at(-1) as number) + line.length + 1);
  function originOf({ start }: Node): { name?: string; originalLine?: number; originalColumn?: number } {
    const line = lineStarts.findLastIndex((lineStart) => lineStart <= start);
    return sourceMap.findEntry(line, start - (lineStarts[line] as number));
  }
  function lostName(id: Node | null | undefined, variable: Node | undefined): string | undefined {
    const named = id ?? variable;
    if (named?.type !== 'Identifier') return undefined;
    const origin = originOf(named);
    const outer = variable?.type === 'Identifier' ? { name: variable.name, ...originOf(variable) } : undefined;
    // A class that uses its own name is written with two names, which both come from the one in the source.
    const isOneName = outer?.originalLine === origin.originalLine && outer?.originalColumn === origin.originalColumn;
    const name = isOneName && variable?.type === 'Identifier' ? (outer?.name ?? variable.name) : origin.name;
    return name === named.name ? undefined : name;
  }

  parseAndWalk(source, 'output.mjs', (node, parent) => {
    if (importer && node.type === 'ImportExpression') code.update(node.start, node.start + 'import'.length, importer);
    const isClass = node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
    if (!isClass && !('params' in node && 'async' in node)) return;
    const name = lostName(node.id, variableOf(node, parent));
    if (name === undefined) return;
    const naming = `,"name",{value:${literal(name)}})`;
    if (isClass) {
      code.appendLeft(node.body.start + 1, `static{if(typeof this.name=="string")Object.defineProperty(this${naming}}`);
    } else if (node.type === 'FunctionDeclaration') {
      code.appendLeft(node.end, `Object.defineProperty(${node.id?.name}${naming};`);
    } else {
      code.appendRight(node.start, ' Object.defineProperty(').prependLeft(node.end, naming);
    }
  });
  if (!code.hasChanged()) return [source, map];
  return [
    code.toString(),
    remapping([code.generateMap({ hires: 'boundary' }).toString(), map], () => null, true).toString(),
  ];
}
