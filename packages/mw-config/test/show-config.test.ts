import { describe, expect, test } from 'vitest';
import { appWith, echo, run, USER, user } from './app.js';

describe('--show-config', () => {
  const files = {
    [USER]: '{ "level": "debug",\n"say": { "token": "hunter2", "tags": ["007", "\\u001b[2J\\u009b"] } }',
  };

  test('prints each value and its source, and does not run the command', async () => {
    const { stdout, value, exitCode } = await run(files, ['say', '--show-config', '--times=2'], {
      env: { TEXT: 'hi' },
    });
    expect([exitCode, value]).toEqual([0, undefined]);
    expect(stdout.split('\n').map((row) => row.split(/ {2,}/))).toEqual(
      expect.arrayContaining([
        ['text', '"hi"', 'env TEXT'],
        ['times', '2', 'args --times'],
        ['ratio', '(not set)'],
        ['dryRun', 'false', 'default'],
        ['tags', '["007", "\\u001b[2J\\x9b"]', `config ${USER}:2`],
        ['token', '********', `config ${USER}:2`],
        ['level', '"debug"', `config ${USER}:1`],
      ]),
    );
    expect(stdout).not.toMatch(/hunter2|showConfig|license/);
  });

  test('with no command, adds what each section sets', async () => {
    const { stdout, exitCode } = await run(files, ['--show-config']);
    expect(exitCode).toBe(0);
    expect(stdout.match(/^\S+/gm)).toEqual(['level', 'verbose', 'say.tags', 'say.token']);
  });

  test('works while a required option is missing, and fails after the table for a wrong value', async () => {
    const app = appWith({
      commands: { say: { options: { to: { required: true }, n: { type: 'integer' } }, run: echo } },
    });
    expect((await run({}, ['say', '--show-config'], { app })).exitCode).toBe(0);
    const { stdout, stderr, exitCode } = await run(user({ say: { n: 'x' } }), ['say', '--show-config'], { app });
    expect([exitCode, stdout, stderr]).toEqual([
      2,
      expect.stringMatching(/n +\(invalid\)/),
      expect.stringContaining(`${USER}:1`),
    ]);
  });

  test('leaves a mistyped line to the parser', async () => {
    expect((await run(files, ['say', '--show-config', '--nope'])).error.code).toBe('unknown-option');
  });
});
