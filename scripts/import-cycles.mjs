import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/**
 * The files of its own package that a source file imports at run time, lazily too.
 * @param {string} source the package's `src` folder
 * @param {string} file
 */
function importsOf(source, file) {
  const compilerOptions = { module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true };
  const { outputText } = ts.transpileModule(readFileSync(join(source, file), 'utf8'), { compilerOptions });
  return ts
    .preProcessFile(outputText)
    .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')));
}

/**
 * The circles among a package's imports, each as `a.ts -> b.ts -> a.ts`. Imports of types alone do not count.
 * @param {string} folder
 * @returns {string[]}
 */
export function importCycles(folder) {
  const source = join(folder, 'src');
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  const unvisited = new Set(files.sort());
  /** @type {string[]} */
  const cycles = [];

  /**
   * @param {string} file
   * @param {string[]} importers
   */
  function visit(file, importers) {
    if (importers.includes(file)) cycles.push([...importers.slice(importers.indexOf(file)), file].join(' -> '));
    if (!unvisited.delete(file)) return;
    for (const imported of new Set(importsOf(source, file))) visit(imported, [...importers, file]);
  }

  for (const file of files) visit(file, []);
  return cycles;
}
