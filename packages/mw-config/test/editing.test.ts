import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { home } from './hub.js';

async function edited(extension, text, line) {
  const { says, read } = home({ [`tool/config.${extension}`]: text });
  return (await says(`config ${line}`)) + read(`tool/config.${extension}`);
}

const rows = (extension, cases) =>
  describe(extension, () => {
    test.each(cases)('%j after %s', async (before, line, after) => {
      expect(await edited(extension, before, line)).toBe(after);
    });
  });

rows('jsonc', [
  ['// only\n', 'set url x', '// only\n{\n  "url": "x"\n}\n'],
  [
    '{\n\t"url": "a" // why, so\n}',
    'set say.times 2',
    '{\n\t"url": "a", // why, so\n\t"say": {\n\t\t"times": 2\n\t}\n}',
  ],
  ['{\n  "url": "a",\n}', 'set team b', '{\n  "url": "a",\n  "team": "b",\n}'],
  ['{"team":"a\tb"}', 'set url x', '{"team":"a\tb", "url": "x"}'],
  ['{"say":{"times":0xff}}', 'set say.times 2', '{"say":{"times":2}}'],
  ['{"say":{"times":0o17}}', 'set say.text a', '{"say":{"times":0o17, "text": "a"}}'],
  ['{"say":{"times":1},"say":{}}', 'set say.times 2', '{"say":{"times":2},"say":{}}'],
  ['{\n  // one\n  "url": "a", // two\n  "team": "b"\n}', 'unset url', '{\n  // one\n  // two\n  "team": "b"\n}'],
  ['{\n  "url": "a", // one\n  "team": "b"\n}', 'unset team', '{\n  "url": "a" // one\n}'],
]);

rows('yaml', [
  ['# only', 'set say.times 2', '# only\nsay:\n  times: 2\n'],
  ['url:   a   # why\nx-n: 007\n', 'set url no', 'url:   "no"   # why\nx-n: 007\n'],
  ['say:\n    text: |\n      a\n# end\n', 'set say.times 2', 'say:\n    text: |\n      a\n    times: 2\n# end\n'],
  ['say: # mine\nurl: # none\n', 'set say.times 2', 'say: # mine\n  times: 2\nurl: # none\n'],
  ['url: # none\nteam: a\n', 'set url x', 'url: x # none\nteam: a\n'],
  ['say:\n  tags: # mine\n  - a\n  - b\nurl: a\n', 'set say.tags c #d', 'say:\n  tags: [c, "#d"] # mine\nurl: a\n'],
  ['say: {text: a}\n', 'set say.times 2', 'say: {text: a, times: 2}\n'],
  ['say: {text: a, times: 2}\n', 'unset say.text', 'say: {times: 2}\n'],
  ['x-a: &a {text: a}\nsay: *a\n', 'set say.times 2', 'x-a: &a {text: a}\nsay: { <<: *a, times: 2 }\n'],
  ['x-a: &a {times: 1}\nsay:\n  <<: *a\n', 'set say.times 2', 'x-a: &a {times: 1}\nsay:\n  <<: *a\n  times: 2\n'],
  ['x-a: &a b\nurl: *a\n', 'set url c', 'x-a: &a b\nurl: c\n'],
  ['---\n# mine\nurl: a # why\nteam: b\n...\n', 'unset url', '---\n# mine\n# why\nteam: b\n...\n'],
]);

rows('toml', [
  ['# of say\n[say]\ntimes = 0x1 # why\n', 'set url x', 'url = "x"\n\n# of say\n[say]\ntimes = 0x1 # why\n'],
  ['[say]\ntimes = 0x1 # why\n', 'set say.times 2', '[say]\ntimes = 2 # why\n'],
  ['[say] # mine\n\n[x-a]\n', 'set say.times 2', '[say] # mine\ntimes = 2\n\n[x-a]\n'],
  ['say.text = "a"\nurl = "b"\n', 'set say.times 2', 'say.text = "a"\nsay.times = 2\nurl = "b"\n'],
  ['say.text = "a"\n', 'set say.labels.k v', 'say.text = "a"\n\n[say.labels]\nk = "v"\n'],
  ['say = {text = "a"}\n', 'set say.labels.k v', 'say = {text = "a", labels.k = "v"}\n'],
  ['say = {text = "a", times = 2}\n', 'unset say.times', 'say = {text = "a"}\n'],
  ['[say]\n[say.labels]\na = "1"\n', 'set say.labels b=2', '[say]\nlabels = { b = "2" }\n'],
  ['# mine\nurl = "a" # why\n', 'unset url', '# mine\n# why\n'],
  ['profiles.a.url = "a"\n', 'unset url --profile a', '[profiles]\na = {}\n'],
]);

test.each([
  ['url: &a b\nteam: *a\n', 'set url c'],
  ['say: &a {times: 1}\nx-b: *a\n', 'set say.times 2'],
  ['x-a: &a {times: 1}\nsay:\n  <<: *a\n', 'unset say.times'],
])('%j is left as it is by %s, which would change more than its key', async (text, line) => {
  const result = await edited('yaml', text, line);
  expect([result.includes('edit the file by hand'), result.endsWith(text)]).toEqual([true, true]);
});

test.each(['json', 'yaml', 'toml'])('in %s, any text stays that text through any run of changes', async (extension) => {
  const awkward = fc.constantFrom('no', 'null', '~', '0x2', '1e3', '#x', '__proto__', '<<', 'a: b', 'C:\\new', '“a”');
  const unit = fc.constantFrom(...'a1 \n\r\t"\'\\#:,[]{}&*é🙂\0\x7f\x85\u2028\ufeff');
  const text = fc.oneof(awkward, fc.string({ unit, minLength: 1, maxLength: 6 }));
  const key = fc.oneof(
    fc.constantFrom('url', 'say.text', 'remote.add.name', 'profiles.a.say.text'),
    text.map((name) => `say.labels.${name}`),
  );
  const changes = fc.array(fc.tuple(key, fc.option(text, { freq: 3 })), { maxLength: 6 });
  const property = fc.asyncProperty(changes, async (steps) => {
    const { run } = home({ [`tool/config.${extension}`]: '' });
    await run('config set profiles.a.team x');
    for (const [name, value] of steps) {
      const line = value === null ? ['unset', '--', name] : ['set', '--', name, value];
      expect(await run(['config', ...line])).toMatchObject({ exitCode: 0, stderr: '' });
    }
    for (const [name, value] of new Map(steps)) {
      if (value !== null) expect((await run(['config', 'get', '--', name])).value).toBe(value);
    }
  });
  await fc.assert(property, seeded(40, 1));
});
