// What an editor shows on hover: every exported name, and every field of an exported interface, has a TSDoc comment.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { checkout } from './support/site.js';

const packages = path.join(checkout, 'packages');

function entriesOf(name) {
  const { exports } = JSON.parse(fs.readFileSync(path.join(packages, name, 'package.json'), 'utf8'));
  return Object.values(exports)
    .filter(({ types }) => types)
    .map(({ types }) => path.join(packages, name, 'src', `${path.basename(types, '.d.ts')}.ts`));
}

const names = fs.readdirSync(packages);
const { config } = ts.readConfigFile(path.join(checkout, 'tsconfig.json'), ts.sys.readFile);
const program = ts.createProgram(
  names.flatMap(entriesOf),
  ts.parseJsonConfigFileContent(config, ts.sys, checkout).options,
);
const checker = program.getTypeChecker();

const isOurs = ({ declarations = [] }) =>
  declarations.some((each) => /packages\/[^/]+\/src\//.test(each.getSourceFile().fileName));
const lacksDoc = (symbol) => isOurs(symbol) && symbol.getDocumentationComment(checker).length === 0;

function undocumented(exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  // The members of a table of wording are shown by their English defaults.
  const hasFields =
    symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class) && !symbol.name.endsWith('Messages');
  const fields = hasFields ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
  return [
    ...(lacksDoc(symbol) ? [symbol.name] : []),
    ...fields.filter(lacksDoc).map(({ name }) => `${symbol.name}.${name}`),
  ];
}

test.each(names)('%s', (name) => {
  const exported = entriesOf(name).flatMap((file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
  );
  expect(exported).not.toEqual([]);
  expect(exported.flatMap(undocumented).join(' ')).toBe('');
});
