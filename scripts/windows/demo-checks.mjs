import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { SAMPLE_FILES, TEXT_HASH, writeFiles } from '../sample-files.mjs';
import { callTool, check, site, start, userEnv, work } from './cmd.mjs';
import { DEMOS } from './site.mjs';

/** @type {[title: string, line: string, stdout: string | RegExp][]} */
const LINES = [
  ['version', 'peek --version', /^peek \d+\.\d+\.\d+\n$/],
  ['describe', 'peek describe -d a.txt --json', new RegExp(TEXT_HASH)],
  ['a file as stdin', 'peek lines -n -p é < a.txt', '1:één\n'],
  ['a file as stdout', 'peek lines a.txt > ..\\copy.txt & peek lines ..\\copy.txt', SAMPLE_FILES['a.txt']],
  ['a lazy command', 'peek find tree/', 'tree/b.txt\n'],
  ['records', 'peek find tree --long --format csv --fields path', /^path\r?\ntree\\b\.txt\r?\n$/],
  ['wildcards', 'peek lines -n -r 1 *.log "my*\\?.txt"', 'OLD.LOG:1:timeout\napp.log:1:fine\nmy notes\\n.txt:1:note\n'],
  ['wildcards under -C', 'peek -C "my notes" lines *.txt', 'note\n'],
  ['a drive with no folder', 'peek lines C:a.txt D:sub\\d.txt -n -r 1', 'C:a.txt:1:één\nD:sub\\d.txt:1:on D\n'],
  ['the current folder of a drive', 'peek -C tree find C:', 'C:b.txt\n'],
  ['NUL', 'peek describe a.txt -o NUL', ''],
  ['a YAML config file', 'peek lines a.txt --config c.yaml', '1:één\n2:two\n'],
  ['a TOML config file in UTF-16', 'peek lines a.txt --config utf16.toml', '1:één\n2:two\n'],
  ['an argument file', 'peek @args', 'two\n'],
  ['an argument file with backslashes', 'peek @utf16.args', 'note\n'],
  ['saved arguments', 'peek lines "my notes\\n.txt" --save-args ..\\saved 2>NUL & peek @..\\saved', /^(note\n)+$/],
  ['a REPL script', 'echo lines "my notes\\n.txt"| peek repl', 'note\n'],
];

/** What each example in the help must print. One that is missing here fails. */
const EXAMPLES = new Map([
  ['peek describe -d README.md', /sha256/],
  ['peek find src --name "*.ts"', /^src\\main\.ts\n$/],
  ['peek lines app.log --pattern ERROR', /^ERROR Timeout\n$/],
  ['peek describe README.md', /text file/],
  ['peek describe -d *.log -o report.txt', /^$/],
  ['peek describe *.md --fields path,size', /README\.md\s+8/],
  ['peek find . --min-size 10MB --newer 2026-01-01', /^$/],
  ['peek find . --long --format csv', /,\.\\tree\\b\.txt/],
  ['peek lines app.log -r 100-120', /^(fine\n){10}ERROR Timeout\n$/],
  ['peek lines -n -i -p timeout *.log', /^OLD\.LOG:1:timeout\napp\.log:110:ERROR Timeout\n$/],
]);

const PLUGIN = {
  'package.json': '{ "name": "peek-mw-hello", "version": "1.0.0", "type": "module", "exports": "./index.js" }',
  'index.js': "export default () => ({ name: 'hello', commands: { hello: () => 'Hello' } });",
};

for (const [form, path] of Object.entries(DEMOS)) {
  const script = join(site, path);
  const env = userEnv(form);

  describe(`the ${form} demo`, () => {
    for (const [title, line, stdout] of LINES) test(title, () => void check(line, { stdout }, { env }));

    test('every example in its help', () => {
      const helps = ['', 'describe', 'find', 'lines'].map((command) => check(`peek ${command} --help`, {}, { env }));
      const examples = helps.flatMap((help) => help.split('Examples:')[1]?.match(/(?<=^ +(\$ )?)peek .*/gm) ?? []);
      assert.deepEqual(new Set(examples), new Set(EXAMPLES.keys()));
      for (const [line, stdout] of EXAMPLES) check(line, { stdout }, { env });
      assert.match(readFileSync(join(work, 'report.txt'), 'utf8'), /^OLD\.LOG\n.*^app\.log\n/ms);
    });

    test('errors', () => {
      check('peek lnies', { stderr: /did you mean 'lines'/, status: 2 }, { env });
      check('peek lines *.nope', { stderr: 'peek: *.nope: no such file or directory\n', status: 1 }, { env });
      check('peek lines tree', { stderr: 'peek: tree: is a directory\n', status: 1 }, { env });
      check('peek describe *.log -o APP.LOG', { stderr: /would overwrite the input 'app.log'/, status: 2 }, { env });
    });

    test('a long input through pipes', () => {
      const input = SAMPLE_FILES['big.txt'];
      assert.ok(check([script, 'lines'], {}, { env, input }) === input);
    });

    test('a closed pipe', async () => {
      const { child, ended } = start([script, 'lines', 'big.txt'], env);
      await once(child.stdout, 'data');
      child.stdout.destroy();
      assert.deepEqual(await ended, { status: 0, stderr: '' });
    });

    test('the config file in %APPDATA%', () => {
      const APPDATA = join(env.USERPROFILE, 'Configured');
      writeFiles(APPDATA, { 'peek/config.json': '{ "lines": { "range": "2" } }\r\n' });
      check('peek lines a.txt', { stdout: 'two\n' }, { env: { ...env, APPDATA } });
    });

    test('completion', () => {
      /** @type {(line: string, stdout: RegExp) => string} */
      const completes = (line, stdout) =>
        check('peek --conrack-complete powershell', { stdout }, { env: { ...env, CONRACK_COMPLETE_LINE: line } });
      completes('peek fi', /find/);
      completes('peek lines tree\\', /tree\\b\.txt/);
      completes('peek lines readm', /README\.md/);
    });

    test('MCP', async () => {
      const { result, status } = await callTool(script, SAMPLE_FILES['call.jsonl'], env);
      assert.deepEqual([result.content[0].text, status], [SAMPLE_FILES['a.txt'], 0]);
    });

    test('plugins', () => {
      writeFiles(join(site, 'my plugin'), PLUGIN);
      check('peek plugins add "..\\my plugin"', { stdout: /Added/ }, { env });
      assert.ok(existsSync(join(env.APPDATA, 'peek')));
      check('peek hello', { stdout: 'Hello\n' }, { env });
      check('peek plugins remove peek-mw-hello', {}, { env });
      check('peek hello', { stderr: /unknown command/, status: 2 }, { env });
    });
  });
}

describe("the built demo's code cache", () => {
  const script = join(site, DEMOS.built);

  /** A user who has no cache yet. */
  function newUser(/** @type {string} */ name) {
    const LOCALAPPDATA = join(site, `cache-${name}`);
    const env = { ...userEnv('built'), LOCALAPPDATA };
    const folder = join(LOCALAPPDATA, 'conrack', 'peek');
    const run = () => check([script, 'lines', 'a.txt'], { stdout: SAMPLE_FILES['a.txt'] }, { env });
    return { env, run, entries: () => readdirSync(folder).map((entry) => join(folder, entry)) };
  }

  test('is kept under %LOCALAPPDATA%, is used, and is replaced when damaged', () => {
    const { run, entries } = newUser('kept');
    run();
    const [entry = ''] = entries();
    const written = statSync(entry).mtimeMs;
    run();
    // An entry that V8 refuses is written again.
    assert.equal(statSync(entry).mtimeMs, written);

    const damaged = readFileSync(entry).fill(7, 1000, 2000);
    writeFileSync(entry, damaged);
    run();
    assert.deepEqual(entries(), [entry]);
    assert.ok(!readFileSync(entry).equals(damaged));
  });

  test('takes several first runs at once', async () => {
    const { env, run, entries } = newUser('shared');
    const runs = Array.from({ length: 4 }, () => start([script, 'lines', 'a.txt'], env).ended);
    for (const ending of await Promise.all(runs)) assert.deepEqual(ending, { status: 0, stderr: '' });
    assert.equal(entries().length, 1);
    run();
  });
});
