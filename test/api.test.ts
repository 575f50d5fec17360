import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { checkout } from './support/site.js';

const printer = ts.createPrinter({ removeComments: true });
const isShared = ({ fileName }) => /-[\w-]{8}\.d\.ts$/.test(fileName);

/** The names that an entry exports, one to a line. */
const exportsOf = (file) =>
  file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause, moduleSpecifier }) =>
      exportClause ? exportClause.elements.map(({ name }) => name.text) : `* from ${moduleSpecifier.text}`,
    )
    .sort();

const typesOf = (file) =>
  file.statements
    .filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node))
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, file));

describe.each(fs.readdirSync(path.join(checkout, 'packages')))('%s', (name) => {
  const dist = path.join(checkout, 'packages', name, 'dist');
  const declarations = () =>
    fs
      .readdirSync(dist)
      .filter((file) => file.endsWith('.d.ts'))
      .sort()
      .map((file) => ts.createSourceFile(file, fs.readFileSync(path.join(dist, file), 'utf8'), ts.ScriptTarget.Latest));

  test('exports the names and types of its snapshot', async () => {
    // Sorted, so that moving a type to another source file is no change.
    const entries = declarations()
      .filter((file) => !isShared(file))
      .map((file) => [`// ${file.fileName} exports`, ...exportsOf(file), ''].join('\n'));
    const text = [...entries, '// Types', ...declarations().flatMap(typesOf).sort(), ''].join('\n');
    await expect(text).toMatchFileSnapshot(`api/${name}.txt`);
  });

  test('has no `any` in them', () => {
    const hasAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword || !!ts.forEachChild(node, hasAny);
    expect(
      declarations()
        .filter(hasAny)
        .map(({ fileName }) => fileName),
    ).toEqual([]);
  });
});
