import ts from 'typescript';
import { expect, test } from 'vitest';
import { site } from '../../../test/support/site.js';

const SOURCE = `
import { defineCommand, defineMiddleware } from '@conrack/core';
const api = defineMiddleware({ name: 'api', options: { region: { choices: ['eu', 'us'], default: 'eu' } } });
defineCommand({
  use: [api],
  options: { loud: { type: 'boolean' }, name: { description: 'Who' }, tags: { multiple: true } },
  run: ({ options }) => String(options),
});`;

test("an editor shows the types of a handler's options", () => {
  const file = site({ 'package.json': '{ "type": "module" }' }).write('hover.ts', SOURCE);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, skipLibCheck: true, types: [] }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const { displayParts } = service.getQuickInfoAtPosition(file, SOURCE.lastIndexOf('options'));
  expect(ts.displayPartsToString(displayParts).replace(/\s+/g, ' ').replaceAll('readonly ', '')).toBe(
    '(parameter) options: { region: "eu" | "us"; loud: boolean; name: string | undefined; tags: string[]; }',
  );
});
