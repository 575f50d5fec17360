import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import { spellForNushell } from '../src/shells/nushell-words.js';
import { splitLine } from '../src/shells/split-line.js';
import { isInstalled } from './session.js';

describe.skipIf(!isInstalled('nushell'))('Nushell', () => {
  test.each(['', '--out=', '~/'])('reads back what is quoted for it after %j', (start) => {
    const pieces = fc.constantFrom(...' \'"\\`$(){}[]<>&|;~=:!#*?^%@+,./-\n\t\x1bar1é🙂', '...', 'o>');
    const sample = fc.sample(fc.string({ unit: pieces, minLength: 1, maxLength: 5 }), { seed: 6, numRuns: 500 });
    // No file's name is `.`, or starts with a slash.
    const texts = sample.filter((text) => start !== '~/' || !/^(?:\/|\.$)/.test(text));
    const { dir } = scratch({ a: '', r: '' });
    const env = { PATH: process.env.PATH, HOME: dir };
    const expected = texts.map((text) => start.replace('~', dir) + text);
    const words = expected.flatMap((value) => spellForNushell([value], start, dir)).join(' ');
    const { stdout, stderr } = spawnSync('nu', ['-n', '-c', `^printf '%s\\0' ${words}`], {
      encoding: 'utf8',
      env,
      cwd: dir,
    });
    expect(stderr).toBe('');
    expect(stdout.split('\0').slice(0, -1)).toEqual(expected);
    expect(splitLine(`tool ${words}`, 'nushell', env).words).toEqual(expected);
  });
});
