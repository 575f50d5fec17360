import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { checkout, site } from '../../../test/support/site.js';

/** An option with one mistake, the text that the error must be at, and what it must say. */
const MISTAKES = [
  ['{ requierd: true }', 'requierd', /'requierd' is not a field of an option/],
  ["{ short: 'x', requierd: true }", 'requierd', /'requierd' is not a field of an option/],
  ["{ type: (text) => text.length, shrot: 'x' }", 'shrot', /'shrot' is not a field of an option/],
  ["{ type: 'integer', default: 'one' }", 'default', /'string' is not assignable to type 'number'/],
  ["{ type: 'boolean', default: 0 }", 'default', /not assignable to type 'boolean/],
  ["{ type: 'date', default: '2024-01-01' }", 'default', /not assignable to type 'Date'/],
  ["{ choices: ['a', 'b'], default: 'c' }", 'default', /'"c"' is not assignable to type '"a" \| "b"/],
  ["{ multiple: true, default: 'a' }", 'default', /not assignable to type 'readonly string\[\]'/],
  ['{ default: 1 }', 'default', /give the option a 'type'/],
  ['{ default: false }', 'default', /give the option a 'type'/],
  ['{ default: null }', 'default', /give the option a 'type'/],
  ["{ type: 'int' }", 'type', /'"int"' is not assignable to type/],
  ['{ short: 1 }', 'short', /'number' is not assignable to type 'string'/],
];

/** Each way to declare options, with a `run` that needs the type of another option. */
const FORMS = {
  defineCommand: (options) => `defineCommand({ options: ${options}, run: ({ options }) => options.name.trim() });`,
  createApp: (options) =>
    `createApp({ name: 'tool', options: ${options}, run: ({ options }) => options.name.trim() });`,
  defineMiddleware: (options) =>
    `defineMiddleware({ name: 'm', options: ${options}, run: ({ options }) => options.name.trim() });`,
};

const folder = site({ 'package.json': '{ "type": "module" }' });
const cases = Object.entries(FORMS).flatMap(([form, write]) =>
  MISTAKES.map(([option, at, says], place) => {
    const call = write(`{ name: { required: true }, bad: ${option} }`);
    const file = folder.write(`${form}-${place}.ts`, `import { ${form} } from '@conrack/core';\n${call}`);
    return { form, option, at, says, file };
  }),
);
const bareData = ['() => jobs', '() => jobs[0]', 'async () => jobs', 'async () => ({ id: 1 })'].map((run, place) => {
  const text = `import { defineCommand } from '@conrack/core';\nconst jobs = [{ id: 1 }];\ndefineCommand({ run: ${run} });`;
  return { run, file: folder.write(`data-${place}.ts`, text) };
});
const program = ts.createProgram(
  [...cases, ...bareData].map(({ file }) => file),
  {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    skipLibCheck: true,
    typeRoots: [path.join(checkout, 'node_modules/@types')],
    types: ['node'],
  },
);

test.each(cases)('$form with $option gives one error that names it', ({ file, at, says }) => {
  const source = program.getSourceFile(file);
  const errors = program.getSemanticDiagnostics(source).map(({ start, length, messageText }) => ({
    at: source.text.slice(start, start + length),
    says: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
  expect(errors).toEqual([{ at, says: expect.stringMatching(says) }]);
  expect(errors[0].says).not.toContain('never');
});

test.each(bareData)('$run is told of records() and { value }', ({ file }) => {
  const [error] = program.getSemanticDiagnostics(program.getSourceFile(file));
  const says = ts.flattenDiagnosticMessageText(error.messageText, '\n');
  expect(says.split('\n').slice(0, 2).join()).toMatch(/records\(rows\).*\{ value \}/);
  expect(says).not.toContain('BYTES_PER_ELEMENT');
});
