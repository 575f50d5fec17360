// Runs examples/browser, and the built packages, in headless Chromium.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { checkout, node, site } from '../support/site.js';

const EXAMPLE = path.join(checkout, 'examples/browser');
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
const PROMPT = '$ planets';
const PATIENCE = { timeout: 30_000 };

const ENTRIES = {
  core: '@conrack/core',
  text: '@conrack/core/text',
  data: '@conrack/core/data',
  standard: '@conrack/standard',
  output: '@conrack/mw-output',
  decorate: '@conrack/mw-decorate',
};
const user = site({
  'entries.mjs': Object.entries(ENTRIES)
    .map(([key, name]) => `export * as ${key} from '${name}';\n`)
    .join(''),
  'names.mjs': `import * as entries from './entries.mjs';
    console.log(JSON.stringify(Object.entries(entries).map(([key, entry]) => [key, Object.keys(entry).sort()])));`,
});

function findChromium() {
  const found = process.env.PATH.split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
  if (!found) throw new Error('These tests need Chromium on PATH. On Debian: apt-get install chromium');
  return found;
}

/** A script that sets `conrack` to the entries. With no Node to build for, an import of Node's is an error. */
async function bundle(settings) {
  const { outputFiles } = await build({
    entryPoints: [user.path('entries.mjs')],
    bundle: true,
    format: 'iife',
    globalName: 'conrack',
    write: false,
    logLevel: 'error',
    ...settings,
  });
  return outputFiles[0].text;
}

const files = new Map();
const server = http.createServer(({ url }, response) => {
  if (!files.has(url)) return response.writeHead(404).end();
  response.writeHead(200, { 'content-type': `${TYPES[path.extname(url)]}; charset=utf-8` }).end(files.get(url));
});
let browser;
let page;
/** What the page has thrown, and what it has written to its console. */
let reported;

beforeAll(async () => {
  for (const name of ['index.html', 'dist/terminal.css', 'dist/terminal.global.js']) {
    files.set(`/${name}`, fs.readFileSync(path.join(EXAMPLE, name)));
  }
  files.set('/browser.js', await bundle({ platform: 'browser' }));
  // The neutral platform leaves out the condition `browser`, so `worker` alone must pick the entry.
  files.set('/worker.js', await bundle({ platform: 'neutral', conditions: ['worker'], mainFields: ['main'] }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

beforeEach(async () => {
  // Only the rows in view are in the document, so the window is tall.
  page = await browser.newPage({ viewport: { width: 1000, height: 1000 } });
  reported = [];
  page.on('pageerror', (error) => reported.push(error.stack));
  page.on('console', (message) => reported.push(message.text()));
  await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
});

afterEach(async () => {
  await page.close();
  expect(reported).toEqual([]);
});

describe('the example', () => {
  /** The rows of the terminal after the greeting, as a person sees them. */
  async function screen() {
    const rows = await page.locator('.xterm-rows > div').allTextContents();
    const text = rows.map((row) => row.replaceAll('\u00a0', ' ').trimEnd()).join('\n');
    return text.slice(text.indexOf(PROMPT)).trimEnd().split('\n');
  }

  /** Types the rest of the first line and Enter. Gives the rows between that line and the next prompt. */
  async function enter(line) {
    await page.keyboard.type(line);
    await page.keyboard.press('Enter');
    await expect.poll(async () => (await screen()).slice(1).at(-1), PATIENCE).toBe(PROMPT);
    return (await screen()).slice(1, -1);
  }

  const styleOf = (text, property) =>
    page
      .locator('.xterm-rows span')
      .getByText(text, { exact: true })
      .evaluate((span, name) => getComputedStyle(span)[name], property);

  test('shows help, with bold headings', async () => {
    const rows = await enter('--help');
    expect(rows).toContain('Facts about the inner planets');
    expect(rows).toContainEqual(expect.stringMatching(/^ +weigh\b.* Say what a mass weighs on a planet$/));
    expect(await styleOf('Commands:', 'fontWeight')).toBe('700');
  });

  test.each([
    ['--version', ['planets 1.0.0']],
    ['weigh mars --mass 10', ['10 kg weighs 37 N on Mars']],
    ['lst', ["planets: unknown command 'lst'; did you mean 'list'?", "Try 'planets --help' for more information."]],
    [
      'weigh mars --mas=10',
      ["planets: unknown option '--mas'; did you mean '--mass'?", "Try 'planets weigh --help' for more information."],
    ],
    ['weigh pluto', ['planets: no scales on pluto']],
  ])('answers %s', async (line, rows) => {
    expect(await enter(line)).toEqual(rows);
  });

  test('shows a table under a header in colour', async () => {
    expect(await enter('list')).toEqual([
      'The inner planets',
      'NAME     MOONS  GRAVITY  NOTE',
      'Mercury      0      3.7  Small, cratered and nearest to the Sun',
      'Venus        0      8.9  Hot under its clouds',
      'Earth        1      9.8  Home',
      'Mars         2      3.7  Red with rust',
    ]);
    expect(await styleOf('The inner planets', 'color')).toBe('rgb(6, 152, 154)');
  });

  test('fits the table to the window as it is now', async () => {
    const before = await page.locator('.xterm-screen').boundingBox();
    await page.setViewportSize({ width: 450, height: 1000 });
    await expect.poll(() => page.locator('.xterm-screen').boundingBox(), PATIENCE).not.toEqual(before);
    const rows = await enter('list');
    expect(rows).toHaveLength(6);
    expect(rows[2]).toMatch(/^Mercury +0 +3\.7 +Small.*…$/);
  });

  const MOONS = Object.entries({ Mercury: 0, Venus: 0, Earth: 1, Mars: 2 }).map(([name, moons]) => ({ name, moons }));

  // No format but the table has the header. The terminal has a tab stop at every eighth column.
  test.each([
    ['table', ['The inner planets', 'NAME     MOONS', ...MOONS.map(({ name, moons }) => name.padEnd(13) + moons)]],
    ['json', JSON.stringify(MOONS, null, 2).split('\n')],
    ['ndjson', MOONS.map((planet) => JSON.stringify(planet))],
    ['yaml', MOONS.flatMap(({ name, moons }) => [`- name: ${name}`, `  moons: ${moons}`])],
    ['csv', ['name,moons', ...MOONS.map(({ name, moons }) => `${name},${moons}`)]],
    ['tsv', ['name    moons', ...MOONS.map(({ name, moons }) => name.padEnd(8) + moons)]],
  ])('shows the chosen fields as %s', async (format, rows) => {
    expect(await enter(`list --format ${format} --fields name,moons`)).toEqual(rows);
  });

  test('erases a wrapped line and a wide character, leaves the prompt, and passes over an arrow', async () => {
    await page.keyboard.type('x'.repeat(120));
    for (let count = 0; count < 125; count++) await page.keyboard.press('Backspace');
    await page.keyboard.type('weigh 火');
    await expect.poll(screen, PATIENCE).toEqual([`${PROMPT} weigh 火`]);
    await page.keyboard.press('Backspace');
    await page.keyboard.press('ArrowUp');
    await enter('earth');
    expect(await screen()).toEqual([`${PROMPT} weigh earth`, '70 kg weighs 686 N on Earth', PROMPT]);
  });

  test('runs pasted lines in turn, and goes on after an error', async () => {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.evaluate((text) => navigator.clipboard.writeText(text), 'weigh pluto\nweigh venus\n');
    await page.keyboard.press(process.platform === 'darwin' ? 'Meta+V' : 'Shift+Insert');
    await expect
      .poll(screen, PATIENCE)
      .toEqual([
        `${PROMPT} weigh pluto`,
        'planets: no scales on pluto',
        `${PROMPT} weigh venus`,
        '70 kg weighs 623 N on Venus',
        PROMPT,
      ]);
  });

  test('works when opened from a file', async () => {
    await page.goto(pathToFileURL(path.join(EXAMPLE, 'index.html')).href);
    expect(await enter('weigh mars')).toEqual(['70 kg weighs 259 N on Mars']);
  });
});

async function loadInPage() {
  await page.addScriptTag({ url: '/browser.js' });
  return page;
}

async function loadInWorker() {
  const [worker] = await Promise.all([page.waitForEvent('worker'), page.evaluateHandle("new Worker('/worker.js')")]);
  return worker;
}

// A function that is given to `conrack.evaluate` runs in the browser, and gets the bundled entries.
describe.each([
  ['a page', loadInPage],
  ['a worker', loadInWorker],
])('the packages in %s', (_place, load) => {
  let conrack;
  beforeEach(async () => {
    const scope = await load();
    await expect.poll(() => scope.evaluate('typeof conrack'), PATIENCE).toBe('object');
    conrack = await scope.evaluateHandle('conrack');
  });

  test('have the exports that they have in Node', async () => {
    const names = await conrack.evaluate((entries) =>
      Object.entries(entries).map(([key, entry]) => [key, Object.keys(entry).sort()]),
    );
    expect(Object.fromEntries(names)).toEqual(Object.fromEntries(JSON.parse(node(user.path('names.mjs')).stdout)));
  });

  test('main() says that there is no process', async () => {
    const failure = await conrack.evaluate(({ core }) =>
      core
        .createApp({ name: 'tool', run: () => 'ran' })
        .main()
        .catch(String),
    );
    expect(failure).toBe('ContractError: main(): there is no process here; use app.handle() or app.invoke()');
  });

  test('capture() leaves console.log alone', async () => {
    const result = await conrack.evaluate(async ({ standard: { createApp, standard } }) => {
      const { log } = console;
      function run() {
        console.log('logged');
        return `same: ${console.log === log}`;
      }
      const app = createApp({ name: 'tool', use: [standard()], run });
      return { order: app.explain().order, ...(await app.invoke([])) };
    });
    expect(result).toMatchObject({ order: expect.arrayContaining(['capture']), stdout: 'same: true\n', stderr: '' });
    await expect.poll(() => reported, PATIENCE).toEqual(['logged']);
    reported = [];
  });

  test('stdin is read from text, and from bytes that are cut inside a character', async () => {
    const outputs = await conrack.evaluate(({ standard: { createApp, standard } }) => {
      const app = createApp({ name: 'tool', use: [standard()], run: ({ stdin }) => stdin.text() });
      const bytes = [...new TextEncoder().encode('café\n')].map((byte) => Uint8Array.of(byte));
      return Promise.all(['café\n', bytes].map(async (stdin) => (await app.invoke([], { stdin })).stdout));
    });
    expect(outputs).toEqual(['café\n', 'café\n']);
  });

  test('help and every format show wide text, bytes and dates', async () => {
    const outputs = await conrack.evaluate(async ({ standard: { createApp, standard }, output, decorate }) => {
      const app = createApp({
        name: 'tool',
        description: '火星の表',
        use: [standard(), output.output(), decorate.decorate({ header: 'Top' })],
        run: () => output.records([{ name: '火,星', bytes: Uint8Array.of(1, 2, 3), at: new Date(0) }]),
      });
      const shown = { help: (await app.invoke(['--help'])).stdout };
      for (const format of ['table', 'json', 'ndjson', 'yaml', 'csv', 'tsv']) {
        const { stdout, stderr } = await app.invoke(['--format', format]);
        shown[format] = stdout + stderr;
      }
      return shown;
    });
    const at = '1970-01-01T00:00:00.000Z';
    const json = JSON.stringify({ name: '火,星', bytes: { base64: 'AQID' }, at });
    expect(outputs).toEqual({
      help: expect.stringContaining('火星の表\n'),
      table: `Top\nNAME   BYTES              AT\n火,星  {"base64":"AQID"}  ${at}\n`,
      json: `[${json}]\n`,
      ndjson: `${json}\n`,
      yaml: `- name: 火,星\n  bytes:\n    base64: AQID\n  at: '${at}'\n`,
      csv: `name,bytes,at\r\n"火,星","{""base64"":""AQID""}",${at}\r\n`,
      tsv: `name\tbytes\tat\n火,星\t{"base64":"AQID"}\t${at}\n`,
    });
  });

  test('a body that never waits can be stopped from a timer', async () => {
    const exitCode = await conrack.evaluate(async ({ standard: { createApp, standard } }) => {
      const controller = new AbortController();
      function* run() {
        setTimeout(() => controller.abort());
        for (;;) yield 'y';
      }
      const app = createApp({ name: 'yes', use: [standard()], run });
      return (await app.invoke([], { signal: controller.signal })).exitCode;
    });
    expect(exitCode).toBe(130);
  });

  test.each(['path', 'file', 'directory'])('an option of the type %s says that it needs files', async (type) => {
    const result = await conrack.evaluate(async ({ standard: { createApp, standard } }, type) => {
      const app = createApp({ name: 'tool', use: [standard()], options: { from: { type } }, run: () => 'ran' });
      const { exitCode, error } = await app.invoke(['--from', 'a']);
      return { exitCode, error: String(error), without: (await app.invoke([])).stdout };
    }, type);
    const error = `ContractError: type '${type}': there is no file system here`;
    expect(result).toEqual({ exitCode: 70, error, without: 'ran\n' });
  });
});
