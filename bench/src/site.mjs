// Lays out the benchmark's folder: conrack from its tarballs, the peers from npm, and every program.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installTarballs } from '../../scripts/install-tarballs.mjs';
import { root } from '../../scripts/shipped.mjs';

const programs = join(root, 'bench', 'programs');
const NOT_IN_DEMO = ['capture', 'decorate', 'log', { use: 'spawn', export: 'external' }];
const COMMANDS = 1000;
const CAPTURE = "import { capture } from '@conrack/mw-capture';\n";

/**
 * Variants are made by replacement, so that they differ in nothing else.
 * @param {string} text
 * @param {[string | RegExp, string][]} changes
 */
function vary(text, ...changes) {
  return changes.reduce((current, [from, to]) => {
    const changed = current.replace(from, to);
    if (changed === current) throw new Error(`A program no longer holds ${from}`);
    return changed;
  }, text);
}

/** @returns {Record<string, string>} each program's text, by file name */
export function sources() {
  /** @param {string} name */
  const read = (name) => readFileSync(join(programs, name), 'utf8');
  // Every peer's program is one file, so conrack's are too.
  const greet = vary(read('greet.js'), [/^import .*\n/, ''], ['export const', 'const']);
  /** @param {string} text */
  const whole = (text) =>
    text.includes("'./greet.js'")
      ? vary(text, [/import { greet }.*\n/, greet], ['{ createApp }', '{ createApp, defineCommand }'])
      : text;
  const files = Object.fromEntries(readdirSync(programs).map((name) => [name, whole(read(name))]));
  const {
    'conrack.js': conrack = '',
    'commander.js': commander = '',
    'citty.js': citty = '',
    'from-config.js': config = '',
  } = files;
  const lazy = (/** @type {(at: number) => string} */ entry) =>
    Array.from({ length: COMMANDS }, (_, at) => entry(at)).join(',\n');
  const { conrack: stack } = JSON.parse(readFileSync(join(root, 'apps', 'demo', 'package.json'), 'utf8'));

  return {
    ...files,
    'conrack-standard.js': vary(
      conrack,
      [/^import .*mw-.*\n/gm, ''],
      [" } from '@conrack/core'", ", standard } from '@conrack/standard'"],
      [/use: .*/, 'use: [standard()],'],
    ),
    'commander-mounted.js': vary(read('mounted.js'), [
      "import { makeProgram } from './commander.js';",
      vary(
        commander,
        ['const program', 'function makeProgram() {\nconst program'],
        ['program.parse();', 'return program;\n}'],
      ),
    ]),
    'conrack-capture.js': vary(conrack, [/^/, CAPTURE], ['version()]', 'version(), capture()]']),
    'conrack-capture-unused.js': vary(conrack, [/^/, CAPTURE]),
    'conrack-mcp.js': vary(
      conrack,
      [/^/, `${CAPTURE}import { mcp } from '@conrack/mw-mcp';\n`],
      ['version()]', "version(), capture(), mcp({ expose: 'all', isolate: 'call' })]"],
    ),
    'conrack-callable.js': vary(conrack, [
      'await app.main();',
      'export const call = async (args) => (await app.invoke(args)).stdout;',
    ]),
    'commander-callable.js': vary(
      commander,
      [/console\.log\(([^;]*?),?\s*\);/, "printed = $1 + '\\n';"],
      [
        'program.parse();',
        "let printed;\nexport const call = async (args) => (await program.parseAsync(args, { from: 'user' }), printed);",
      ],
    ),
    'many-conrack.js': vary(conrack, [
      '{ greet }',
      `{ ${lazy((at) => `c${at}: { description: 'Command ${at}', load: () => import('./many/conrack-${at}.js') }`)} }`,
    ]),
    'many-citty.js': vary(citty, [
      '{ greet }',
      `{ ${lazy((at) => `c${at}: () => import('./many/citty-${at}.js').then((module) => module.default)`)} }`,
    ]),
    ...Object.fromEntries(Array.from({ length: COMMANDS }, (_, at) => lazyCommands(at)).flat()),
    'demo-stack/tool.js': vary(config, ['import.meta.url', 'import.meta.url, user: true']),
    'demo-stack/package.json': manifest(stack),
    'whole-stack/tool.js': vary(config, ['import.meta.url', 'import.meta.url, user: true']),
    'whole-stack/package.json': manifest({ stack: [...stack.stack, ...NOT_IN_DEMO] }),
    'config-stack/tool.js': config,
    'config-stack/package.json': manifest({ stack: ['options', 'commands', 'help', 'version'] }),
  };
}

/** @param {number} at */
function lazyCommands(at) {
  /** @param {string} fields */
  const tenOptions = (fields) =>
    Array.from({ length: 10 }, (_, option) => `opt${option}: { ${fields}description: 'An option' }`);
  return [
    [`many/conrack-${at}.js`, `export default { options: { ${tenOptions('')} }, run: ({ options }) => options.opt3 };`],
    [
      `many/citty-${at}.js`,
      `export default { args: { ${tenOptions("type: 'string', ")} }, run: ({ args }) => console.log(args.opt3) };`,
    ],
  ];
}

/** @param {unknown} conrack */
function manifest(conrack) {
  const dependencies = Object.fromEntries(readdirSync(join(root, 'packages')).map((name) => [`@conrack/${name}`, '*']));
  return JSON.stringify({ name: 'tool', type: 'module', dependencies, conrack });
}

/** @param {string} folder */
export function writePrograms(folder) {
  for (const [name, text] of Object.entries(sources())) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** @param {string} folder an empty folder outside the checkout */
export function layOut(folder) {
  const { peers } = JSON.parse(readFileSync(join(root, 'bench', 'package.json'), 'utf8'));
  installTarballs(
    folder,
    Object.entries(peers).map(([name, version]) => `${name}@${version}`),
  );
  writePrograms(folder);
}
