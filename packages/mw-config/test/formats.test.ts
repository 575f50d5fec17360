import fc from 'fast-check';
import { dump } from 'js-yaml';
import { stringify } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { parseJson } from '../src/formats/json.js';
import { parseToml } from '../src/formats/toml.js';
import { parseYaml } from '../src/formats/yaml.js';
import { BadTextError } from '../src/read/bad-text.js';
import { appWith, withFile } from './app.js';

const SAMPLES = {
  json: '{\n  "say": {\n    "text": "Zoë €",\n    "times": 3,\n    "dryRun": true,\n    "tags": ["a", "b,c"]\n  }\n}\n',
  yaml: 'say:\n  text: Zoë €\n  times: 3\n  dryRun: true\n  tags:\n    - a\n    - b,c\n',
  toml: '[say]\ntext = "Zoë €"\ntimes = 3\ndryRun = true\ntags = ["a", "b,c"]\n',
};
const SAVED = {
  'UTF-8': (text) => text,
  'UTF-8 with a BOM': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'blank lines': (text) => `\n  \n${text.replaceAll('\n', '\n\n')}`,
  'kebab-case': (text) => text.replace('dryRun', 'dry-run'),
  snake_case: (text) => text.replace('dryRun', 'dry_run'),
  'upper case': (text) => text.replace('dryRun', 'DRY_RUN').replace('say', 'Say').replace('text', 'TEXT'),
  'an alias for the section': (text) => text.replace('say', 'speak'),
  'a number and a boolean as strings': (text) => text.replace(/3|true/g, '"$&"'),
};

describe.each(Object.entries(SAMPLES))('%s', (extension, sample) => {
  const clean = { stderr: '', value: { text: 'Zoë €', times: 3, dryRun: true, tags: ['a', 'b,c'] } };

  test.each(Object.entries(SAVED))('saved with %s', async (_, save) => {
    expect(await withFile(`c.${extension}`, save(sample))).toMatchObject(clean);
  });

  test('under a name with no extension', async () => expect(await withFile('.toolrc', sample)).toMatchObject(clean));

  test.each(['', '\ufeff', ' \r\n', extension === 'json' ? '// none\n/* yet */' : '# none'])(
    '%j sets nothing',
    async (text) => {
      expect(await withFile(`c.${extension}`, text)).toMatchObject({ stderr: '', value: { times: 1 } });
    },
  );
});

test('JSON takes comments and trailing commas', async () => {
  const { value } = await withFile('c.json', '// a\n{ /* b */ "say": { "text": "http://x/*", "tags": ["a",], }, }');
  expect(value).toMatchObject({ text: 'http://x/*', tags: ['a'] });
});

test.each([
  ...['1.10', '007', 'no', 'True', '0x1F', '1e3', '1_000', '12:30', '2024-01-02', '.inf'].map((text) => ['yaml', text]),
  ...['1.10', '1e3', '-0', 'true', '12345678901234567890'].map((text) => ['json', text]),
  ...['1.10', '0x1F', '1_000', 'false', '1979-05-27 07:32:00', '12345678901234567890'].map((text) => ['toml', text]),
])('%s %s stays as written for a string option', async (extension, text) => {
  const content = { yaml: `say:\n  text: ${text}`, json: `{"say":{"text":${text}}}`, toml: `say.text = ${text}` };
  expect((await withFile(`c.${extension}`, content[extension])).value.text).toBe(text);
});

test.each([
  ['times = 1_000', { times: 1000 }],
  ['times = 0x10', { times: 16 }],
  ['times = 3.0', { times: 3 }],
  ['ratio = 1_0.50', { ratio: 10.5 }],
  ['big = 12345678901234567890', { big: 12345678901234567890n }],
  ['ratio = 0xff', { ratio: 255 }],
  ['ratio = 0o1_7', { ratio: 15 }],
  ['ratio = "0b11"', { ratio: 3 }],
  ['since = 2024-01-02', { since: new Date('2024-01-02') }],
  ['color = true', { color: 'always' }],
  ['verbose = true', { verbose: 1 }],
  ['tags = "a,b"', { tags: ['a', 'b'] }],
  ['labels = { A_b = 1.10, "c.d" = \'x\' }', { labels: { A_b: '1.10', 'c.d': 'x' } }],
  ['text = """\na "b"\n# c = ["""""', { text: 'a "b"\n# c = [""' }],
])('%s', async (line, values) => {
  expect(await withFile('c.toml', `[say] # x\n${line}`)).toMatchObject({ stderr: '', value: values });
});

test.each([
  ['c.json', '{"say":{"ratio":-0x1F,"times":0o17}}'],
  ['c.yaml', 'say: {ratio: -0x1F, times: 0o17}'],
])('%s takes hexadecimal and octal numbers', async (name, text) => {
  expect(await withFile(name, text)).toMatchObject({ stderr: '', value: { ratio: -31, times: 15 } });
});

test.each([
  ['2001-12-15T02:59:43.1Z', '2001-12-15T02:59:43.100Z'],
  ['2001-12-14t21:59:43.10-05:00', '2001-12-15T02:59:43.100Z'],
  ['2001-12-14 21:59:43.10 -5', '2001-12-15T02:59:43.100Z'],
  ['2001-1-5   2:59:43 Z', '2001-01-05T02:59:43Z'],
  ['2001-12-15 8:29:43 +5:30', '2001-12-15T02:59:43Z'],
  ['2001-12-15 2:59:43.10', '2001-12-15T02:59:43.100'],
  ['!!timestamp 2002-12-14', '2002-12-14'],
])('YAML takes the timestamp %s', async (written, iso) => {
  expect((await withFile('c.yaml', `say:\n  since: ${written}`)).value.since).toEqual(new Date(iso));
});

test('no number is rounded, and a bare one has no locale', async () => {
  for (const pair of [
    '"times":1.5',
    '"ratio":0.12345678901234567890123',
    '"ratio":1e-999',
    '"ratio":0xffffffffffffffff1',
  ]) {
    expect((await withFile('c.json', `{"say":{${pair}}}`)).error.code).toBe('invalid-value');
  }
  const app = appWith({ parser: { locale: 'de-DE' } });
  expect((await withFile('c.json', '{"say":{"ratio":1.234}}', { app })).value.ratio).toBe(1.234);
  expect((await withFile('c.json', '{"say":{"ratio":"1,5"}}', { app })).value.ratio).toBe(1.5);
});

test('YAML takes anchors, merges and document markers', async () => {
  const text = '---\nx-base: &b {text: base, times: 4}\nsay:\n  <<: *b\n  text: !!str null\n  ratio: ~\n---\n';
  expect(await withFile('c.yaml', text)).toMatchObject({ stderr: '', value: { text: 'null', times: 4 } });
});

test.each([
  ['c.json', '{"$schema": "x",\n"levle": 1}', "c.json:2: unknown key 'levle'; did you mean 'level'?"],
  ['c.yaml', 'say:\n  tmies: 2', "c.yaml:2: unknown key 'tmies'; did you mean 'times'?"],
  ['c.toml', '\n[sya]\n\ntext = "a"', "c.toml:2: unknown key 'sya'; did you mean 'say'?"],
  ['c.yaml', 'text: hi', "c.yaml:1: unknown key 'text'; put it under 'say'"],
  ['c.yaml', 'say: hi', "c.yaml:1: ignoring 'say': it is a command, so it takes that command's keys"],
  ['c.yaml', 'say:\n  dryRun: no\n  dry-run: on', "c.yaml:3: 'dry-run' is set more than once; this one is used"],
  ['c.yaml', 'say: {token:hunter2}', "c.yaml:1: unknown key 'token:...'"],
  ['c.json', '{"\\u001b[2J": 1}', "c.json:1: unknown key '\\x1b[2J'"],
])('%s %j gets a warning', async (name, text, warning) => {
  expect(await withFile(name, text)).toMatchObject({ exitCode: 0, stderr: `tool: warning: ${warning}\n` });
});

test('warnings stop at twenty', async () => {
  const { stderr } = await withFile('c.yaml', Array.from({ length: 50_000 }, (_, at) => `k${at}: 1`).join('\n'));
  expect(stderr.trimEnd().split('\n').slice(20)).toEqual(['tool: warning: and 49980 more']);
});

const laughs = (first, width) =>
  Array.from({ length: 12 }, (_, at) => `a${at}: &a${at} [${Array(width).fill(at ? `*a${at - 1}` : first)}]`).join(
    '\n',
  );

test.each([
  ['c.json', '{\n"token": hunter2\n}', ':2: not valid JSON: unexpected character'],
  ['c.json', '{\n"token": "hunter2\n}', ':2: not valid JSON: a string is not closed'],
  ['c.json', '{\n"a": 1\n"token": "hunter2"}', ':3: not valid JSON'],
  ['c.json', '{\n"token": "hunter2\\q"}', ':2: not valid JSON: unknown escape in a string; write each backslash twice'],
  ['c.json', '{\n"token": "hunter2"', ':2: not valid JSON'],
  ['c.json', '/* hunter2', ':1: not valid JSON'],
  ['c.json', '["hunter2"]', ':1: expected keys'],
  ['c.yaml', 'a: 1\ntoken: hunter2: x', ':2: not valid YAML'],
  ['c.yaml', 'say:\n\ttoken: hunter2', ':2: not valid YAML: tab'],
  ['c.yaml', 'a: 1\ntoken: *hunter2', ':2: an alias names no earlier anchor'],
  ['c.yaml', 'a: 1\ntoken: !hunter2', ':2: YAML tags are not supported'],
  ['c.yaml', 'a: 1\ntoken: !hunter2!x', ':2: '],
  ['c.yaml', 'a: 1\ntoken: !hunter2^^', ':2: not valid YAML'],
  ['c.yaml', 'a: !!js/function "function () {}"', ':1: YAML tags'],
  ['c.yaml', 'a: &a [*a]', ':1: an alias'],
  ['c.yaml', 'a: 1\n---\nb: 2', ':3: expected one YAML document'],
  ['c.yaml', 'token:hunter2', ':1: expected keys'],
  ['c.toml', 'a = 1\ntoken = hunter2', ':2: not valid TOML'],
  ['c.toml', 'token = "hunter2"\ntoken = "hunter2"', ':2: not valid TOML'],
  ['c.json', 'a\0b', ': it is not text'],
])('%s %j is a bad file, and is not quoted', async (name, text, message) => {
  const { exitCode, error, stderr } = await withFile(name, text, { env: { CONRACK_DEBUG: '1' } });
  expect([exitCode, error.code, error.cause]).toEqual([2, 'bad-file', undefined]);
  expect(stderr).toContain(name + message);
  expect(stderr).not.toContain('hunter');
});

describe('limits', () => {
  const nested = (levels) => '['.repeat(levels - 1) + ']'.repeat(levels - 1);
  const shapes = {
    json: (value) => `{"x-a":${value}}`,
    yaml: (value) => `x-a: ${value}`,
    toml: (value) => `x-a = ${value}`,
  };

  test.each(Object.entries(shapes))('%s takes 32 levels and 16 MB, and no more', async (extension, shape) => {
    const read = (value) => withFile(`c.${extension}`, shape(value));
    expect((await read(nested(32))).exitCode).toBe(0);
    for (const levels of [33, 1e6])
      expect((await read(nested(levels))).stderr).toContain(':1: values nest more than 32');
    const room = 2 ** 24 - shape('""').length;
    expect((await read(`"${'x'.repeat(room)}"`)).exitCode).toBe(0);
    expect((await read(`"${'x'.repeat(room + 1)}"`)).stderr).toContain('larger than 16 MB');
    expect((await read(`[${'1,'.repeat(1e6)}1]`)).stderr).toContain('more than 1,000,000 values');
  });

  test.each(Object.entries(shapes))('%s takes a string of millions of escapes', async (extension, shape) => {
    expect((await withFile(`c.${extension}`, shape(`"${'\\n'.repeat(5e6)}"`))).exitCode).toBe(0);
  });

  test.each([
    ['many values', 'c.yaml', laughs('x', 9), 'aliases expand'],
    ['much text', 'c.yaml', laughs('x'.repeat(1e5), 2), 'aliases expand'],
    ['aliases that nest', 'c.yaml', `a: &a ${nested(20)}\nb: ${nested(20).replace('[]', '[*a]')}`, '32 levels'],
    ['dotted keys', 'c.toml', `${'a.'.repeat(8e6)}b = 1`, '32 levels'],
    ['headers', 'c.toml', '[[a]]\n'.repeat(1e6), '1,000,000 values'],
  ])('a runaway of %s is refused', async (_, name, text, cause) => {
    expect((await withFile(name, text)).error).toMatchObject({
      code: 'bad-file',
      message: expect.stringContaining(cause),
    });
  });
});

test.each([
  ['c.json', '{"__proto__":{"bad":1},"constructor":{"prototype":{"bad":1}},"say":{"labels":{"__proto__":"x"}}}'],
  ['c.yaml', '__proto__: {bad: 1}\nsay:\n  <<: {__proto__: {bad: 1}}\n  labels: {__proto__: x}'],
  ['c.toml', '[__proto__]\nbad = 1\n[say.labels]\n__proto__ = "x"'],
])('__proto__ in %s is a key like any other', async (name, text) => {
  const { value, stderr } = await withFile(name, text);
  expect(stderr).toContain("unknown key '__proto__'");
  expect([{}.bad, value.bad, Object.entries(value.labels)]).toEqual([undefined, undefined, [['__proto__', 'x']]]);
});

test('a list inside a list is refused with its line', async () => {
  expect((await withFile('c.yaml', 'say:\n  tags: [[a]]')).stderr).toContain("c.yaml:2: each item of 'tags' must be");
});

test('the JSON reader takes what JSON.parse takes, and nothing else but its few additions', { timeout: 0 }, () => {
  const unit = fc.constantFrom(...'{}[]:," \n1-.e0\\', '"a"', '"a":', 'true', 'null', '\\u00e9', '\\n');
  const accepts = (parse, text) => {
    try {
      return parse(text) !== undefined;
    } catch {
      return false;
    }
  };
  const property = fc.property(fc.string({ unit, maxLength: 9 }), (text) => {
    fc.pre(!!text.trim() && !/,\s*[\]}]/.test(text));
    expect(accepts(parseJson, text)).toBe(accepts(JSON.parse, text));
  });
  fc.assert(property, seeded(2000, 1));
});

describe.each([
  ['JSON', parseJson, JSON.stringify],
  ['YAML', parseYaml, dump],
  ['TOML', parseToml, stringify],
])('the %s reader', (_, parseText, write) => {
  const pieces = [
    ...'ab1 \n\t"\'\\#=:,.[]{}-*&!|>/é',
    '"""',
    "'''",
    ': ',
    ' = ',
    '//',
    '<<',
    '---',
    'null',
    '2024-01-02',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 16 });
  const plain = (tree) =>
    tree.kind === 'scalar'
      ? tree.text
      : (tree.items?.map(plain) ?? Object.fromEntries(tree.entries.map(({ key, value }) => [key, plain(value)])));
  const table = (values) => fc.dictionary(text, values, { maxKeys: 3, noNullPrototype: true });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, text, fc.array(tie('value'), { maxLength: 3 }), table(tie('value'))),
  }));

  test('gives back what was written', { timeout: 0 }, () => {
    const property = fc.property(table(value), (data) => void expect(plain(parseText(write(data)))).toEqual(data));
    fc.assert(property, seeded(200, 1));
  });

  test('gives a tree or an error with a line for a damaged file', { timeout: 0 }, () => {
    const property = fc.property(table(value), fc.nat(), text, (data, place, junk) => {
      const whole = write(data);
      const at = place % (whole.length + 1);
      let tree;
      try {
        tree = parseText(whole.slice(0, at) + junk + whole.slice(at + 1));
      } catch (error) {
        expect(error).toBeInstanceOf(BadTextError);
        expect(error.line).toBeGreaterThanOrEqual(1);
        return;
      }
      expect(plain(tree)).toBeDefined();
    });
    fc.assert(property, seeded(200, 1));
  });
});
