// Every `ts` block in the docs is a module that is type-checked and run. A first line `// name.ts` names its file, and
// `title="name"` on a block of another language writes it as a file. In a `console` block, each `$ name args` is run on
// the page's latest app of that name, and must print the lines that follow it.
import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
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

const RUNNER = `
import fs from 'node:fs';
const apps = new Map();
const shown = [];
for (const step of JSON.parse(fs.readFileSync('steps.json', 'utf8'))) {
  if (step.module) {
    const app = (await import(step.module)).default;
    if (app?.invoke) apps.set(app.name, app);
  } else if (!apps.has(step.name)) shown.push('no app on this page is named ' + step.name);
  else {
    let text = '';
    const notify = (data) => void (text += data);
    const response = await apps.get(step.name).handle({ args: step.args, env: step.env, cwd: process.cwd(), host: { notify } });
    await response.pipe(({ data }) => notify(Buffer.from(data).toString()));
    shown.push(text.trimEnd());
  }
}
fs.writeFileSync('shown.json', JSON.stringify(shown));
process.exitCode = 0;
`;

function sessionSteps(text) {
  return text
    .split(/^\$ /m)
    .slice(1)
    .map((entry) => {
      const [line, ...output] = entry.split('\n');
      const words = [...line.matchAll(/(?:"[^"]*"|'[^']*'|\S)+/g)].map(([word]) =>
        word.replace(/(["'])(.*?)\1/g, '$2'),
      );
      const at = words.findIndex((word) => !/^\w+=/.test(word));
      const env = Object.fromEntries(words.slice(0, at).map((word) => word.split(/=(.*)/, 2)));
      return { line, name: words[at], args: words.slice(at + 1), env, expected: output.join('\n').trimEnd() };
    });
}

const root = site({ 'package.json': '{ "type": "module" }' });
for (const name of ['zod', '@types'])
  fs.symlinkSync(path.join(checkout, 'node_modules', name), root.path(`node_modules/${name}`));

fs.symlinkSync(path.join(checkout, 'packages/commander/node_modules/commander'), root.path('node_modules/commander'));

const laidOut = pages.map((page) => {
  const text = fs.readFileSync(path.join(checkout, page), 'utf8');
  const folder = page.replaceAll('/', '-');
  const sources = [];
  const steps = [];
  for (const [place, [, language, title, code]] of [
    ...text.matchAll(/^```(\w*)(?: title="(.+)")?\n([\s\S]*?)^```$/gm),
  ].entries()) {
    if (language === 'ts') {
      const name = /^\/\/ ([\w./-]+)\.ts\b/.exec(code)?.[1] ?? `block-${place + 1}`;
      sources.push(root.write(`${folder}/${name}.ts`, code));
      root.write(`${folder}/${name}.js`, transformSync(code, { loader: 'ts' }).code);
      steps.push({ module: `./${name}.js` });
    } else if (language === 'console') steps.push(...sessionSteps(code));
    else if (title) root.write(`${folder}/${title}`, code);
  }
  return { page, text, folder, sources, steps };
});

let program;
function typeErrors(files) {
  const { options } = ts.convertCompilerOptionsFromJson(
    JSON.parse(fs.readFileSync(path.join(checkout, 'tsconfig.base.json'), 'utf8')).compilerOptions,
    root.dir,
  );
  program ??= ts.createProgram(
    laidOut.flatMap(({ sources }) => sources),
    { ...options, typeRoots: [root.path('node_modules/@types')] },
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

describe.each(laidOut)('$page', ({ page, text, folder, sources, steps }) => {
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

  if (!steps.length) return;

  test('code compiles', () => expect(typeErrors(sources)).toEqual([]));

  test('code runs and prints what the page shows', () => {
    root.write(`${folder}/steps.json`, JSON.stringify(steps));
    const { status, stderr } = node(root.write(`${folder}/run.mjs`, RUNNER), [], { cwd: root.path(folder) });
    expect(status, stderr).toBe(0);
    const commands = steps.filter((step) => step.line);
    const shown = JSON.parse(root.read(`${folder}/shown.json`));
    expect(
      commands.map(({ line }, place) => `$ ${line}\n${shown[place].replaceAll(`${root.path(folder)}/`, '')}`),
    ).toEqual(commands.map(({ line, expected }) => `$ ${line}\n${expected}`));
  });
});
