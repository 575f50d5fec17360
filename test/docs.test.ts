// Every example in the manual is type-checked and run, and every link leads somewhere. support/doc-examples.ts says how
// an example is written.
import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { stagesOf } from './support/doc-examples.js';
import { checkout, node, site } from './support/site.js';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(path.join(checkout, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
  ...['packages', 'apps', 'examples'].flatMap((group) =>
    fs.existsSync(path.join(checkout, group))
      ? ['', ...fs.readdirSync(path.join(checkout, group))].map((name) => path.join(group, name, 'README.md'))
      : [],
  ),
].filter((page) => page.endsWith('.md') && fs.existsSync(path.join(checkout, page)));

const RUNNER = path.join(checkout, 'test/support/run-examples.mjs');

const root = site({ 'package.json': '{ "type": "module" }' });
for (const name of ['zod', '@types'])
  fs.symlinkSync(path.join(checkout, 'node_modules', name), root.path(`node_modules/${name}`));

fs.symlinkSync(path.join(checkout, 'packages/commander/node_modules/commander'), root.path('node_modules/commander'));

/** Writes a module as it is, for the compiler, and as JavaScript beside that. */
function writeFile(name, text) {
  if (name.endsWith('.ts')) {
    const { code } = transformSync(text, { loader: 'ts' });
    root.write(name.replace(/\.ts$/, '.js'), code.replace(/(?<=(?:from |import\()"\.[^"]*)\.ts"/g, '.js"'));
  }
  return root.write(name, text);
}

// The guide calls the example's service, which takes its types from the example's own source.
for (const name of ['service/service.ts', 'service/routes.ts', 'src/apps/app.ts', 'src/client.ts']) {
  writeFile(name, fs.readFileSync(path.join(checkout, 'examples/api-client', name), 'utf8'));
}

const laidOut = pages.map((page) => {
  const text = fs.readFileSync(path.join(checkout, page), 'utf8');
  const stages = stagesOf(text).map(({ files, steps }, number) => {
    const folder = `${page.replaceAll('/', '-')}-${number}`;
    const written = [...files].map(([name, code]) => writeFile(`${folder}/${name}`, code));
    const sources = written.filter((file) => file.endsWith('.ts'));
    return { folder, sources, steps };
  });
  return { page, text, stages, sources: stages.flatMap(({ sources }) => sources) };
});

let program;
function typeErrors(files) {
  const { options } = ts.convertCompilerOptionsFromJson(
    JSON.parse(fs.readFileSync(path.join(checkout, 'tsconfig.base.json'), 'utf8')).compilerOptions,
    root.dir,
  );
  program ??= ts.createProgram(
    laidOut.flatMap(({ sources }) => sources),
    { ...options, allowImportingTsExtensions: true, typeRoots: [root.path('node_modules/@types')] },
  );
  return files
    .flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
    .map(
      ({ file, messageText }) =>
        `${path.basename(file?.fileName ?? '')}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
}

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(laidOut)('$page', ({ page, text, sources, stages }) => {
  test('links lead somewhere', () => {
    const links = [
      ...text.replace(/```[\s\S]*?```|`[^`\n]*`/g, '').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? path.join(checkout, path.dirname(page), file) : path.join(checkout, page);
      return !fs.existsSync(target) || (anchor && !anchorsOf(fs.readFileSync(target, 'utf8')).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  if (!stages[0].steps.length) return;

  test('code compiles', () => expect(typeErrors(sources)).toEqual([]));

  test.each(stages)('code runs and prints what the page shows (%#)', ({ folder, steps }) => {
    root.write(`${folder}/steps.json`, JSON.stringify(steps));
    const { status, stderr } = node(RUNNER, [], { cwd: root.path(folder) });
    expect(status, stderr).toBe(0);
    const commands = steps.filter((step) => step.line);
    const shown = JSON.parse(root.read(`${folder}/shown.json`));
    expect(
      commands.map(({ line }, place) => `$ ${line}\n${shown[place].replaceAll(`${root.path(folder)}/`, '')}`),
    ).toEqual(commands.map(({ line, expected }) => `$ ${line}\n${expected}`));
  });
});
