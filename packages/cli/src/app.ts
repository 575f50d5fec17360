import { type App, type Command, createApp, defineCommand } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { json } from '@conrack/mw-decorate';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { version } from '@conrack/mw-version';
import manifest from '../package.json' with { type: 'json' };
import type { ProjectKind } from './scaffold/project.js';

const moduleOperand = {
  positional: true,
  required: true,
  complete: 'file',
  description: 'The JavaScript or TypeScript file that exports the app, or the folder of its package',
} as const;

const newCommand = (kind: ProjectKind, description: string, examples: readonly string[]): Command =>
  defineCommand({
    description,
    options: {
      dir: { positional: true, required: true, complete: 'directory', description: 'A new or empty folder' },
      name: { valueName: 'package', description: "The package's name, where the folder's will not do" },
      tarballs: {
        valueName: 'dir',
        complete: 'directory',
        description: "Copy conrack's packed packages from this folder, and depend on the copies",
      },
    },
    examples,
    async run({ options, cwd }) {
      const { scaffold } = await import('./scaffold/scaffold.js');
      return scaffold(kind, options, cwd);
    },
  });

const allowSkipped = { multiple: true, valueName: 'name', description: 'A middleware that may be skipped' } as const;

const buildCommand = defineCommand({
  description: 'Bundle a program into a folder that needs no dependencies and starts quickly',
  use: [json()],
  options: {
    program: {
      positional: true,
      required: true,
      complete: 'file',
      description: 'The JavaScript or TypeScript file that calls main()',
    },
    out: { short: 'o', required: true, valueName: 'dir', complete: 'directory', description: 'Where bin.cjs goes' },
    external: {
      multiple: true,
      valueName: 'package',
      description: 'A package to leave out, and to import from node_modules when running',
    },
    bundle: {
      multiple: true,
      valueName: 'package',
      description: 'A package to bundle, although the build cannot tell that this is safe',
    },
    allowSkipped,
  },
  examples: ['conrack build src/bin.ts --out dist', 'conrack build src/bin.ts --out dist --external sharp'],
  async run(request) {
    const { build } = await import('./build/build.js');
    return build(request.options, request);
  },
});

const explainCommand = defineCommand({
  description: "Draw an app's stack: its order, where each middleware came from, and what was skipped",
  use: [json()],
  options: {
    module: moduleOperand,
    command: { positional: true, multiple: true, description: 'Draw the stack of this command' },
  },
  examples: ['conrack explain src/app.ts', 'conrack explain dist/app.js remote add'],
  async run(request) {
    const { explain } = await import('./inspect/explain.js');
    return explain(request.options, request);
  },
});

const checkCommand = defineCommand({
  description: 'Load every command, and fail on a mistake in the declarations or a skipped middleware',
  use: [json()],
  options: {
    module: moduleOperand,
    allowSkipped,
  },
  examples: ['conrack check dist/app.js'],
  async run(request) {
    const { check } = await import('./inspect/check.js');
    return check(request.options, request);
  },
});

const docsCommand = defineCommand({
  description: 'Print the reference of an app, lazy commands included',
  options: {
    module: moduleOperand,
    format: {
      short: 'f',
      choices: ['markdown', 'man', 'json', 'skill'],
      default: 'markdown',
      valueName: 'format',
      description: 'What to write',
    },
    date: { type: 'date', description: "The man page's date, in place of SOURCE_DATE_EPOCH or the module's time" },
  },
  examples: [
    'conrack docs dist/app.js > reference.md',
    'conrack docs dist/app.js --format man > tool.1',
    'conrack docs dist/app.js --format skill > tool/SKILL.md',
  ],
  async run(request) {
    const { docs } = await import('./manual/docs.js');
    return docs(request.options, request);
  },
});

/** The `conrack` program. */
export const app: App = createApp({
  name: 'conrack',
  version: manifest.version,
  description: 'Scaffold, build, explain, check and document conrack apps',
  use: [options(), commands(), help(), version()],
  commands: {
    new: {
      description: 'Start a typed and tested package',
      commands: {
        app: newCommand('app', 'Start a command-line app', ['conrack new app tool --tarballs conrack/tarballs']),
        middleware: newCommand('middleware', 'Start a middleware that apps can find by name', [
          'conrack new middleware shout --tarballs conrack/tarballs',
          'conrack new middleware sign --name @acme/conrack-mw-sign',
        ]),
      },
    },
    build: buildCommand,
    explain: explainCommand,
    check: checkCommand,
    docs: docsCommand,
  },
});
