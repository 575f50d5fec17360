import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { config } from '@conrack/mw-config';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { version } from '@conrack/mw-version';
import { scratch } from '../../../test/support/site.js';

export const echo = ({ options, sources }) => ({ value: { ...options, sources } });

const log = { name: 'log', options: { level: { default: 'info' }, verbose: { type: 'count' } } };

export const say = {
  aliases: ['speak'],
  options: {
    text: { env: 'TEXT' },
    times: { type: 'integer', default: 1, max: 1000 },
    ratio: { type: 'number' },
    big: { type: 'bigint' },
    since: { type: 'date' },
    dryRun: { type: 'boolean' },
    tags: { multiple: true, separator: ',' },
    labels: { dictionary: true },
    color: { implied: 'always' },
    token: { secret: true },
    typed: { from: ['args'] },
    license: { cancels: () => 'MIT' },
  },
  run: echo,
};

export const appWith = ({ settings, parser, ...rest } = {}) =>
  createApp({
    name: 'tool',
    version: '1.0.0',
    use: [config(settings), log, help(), version(), commands(), options(parser)],
    commands: {
      say,
      remote: { commands: { addUrl: { options: { url: {}, level: { type: 'integer' } }, run: echo } } },
    },
    ...rest,
  });

/** Runs in a scratch folder that is also the home. Its path is taken out of what is printed. */
export async function run(files, args, { app = appWith(), env, cwd = '' } = {}) {
  const { dir, path } = scratch(files);
  const result = await app.invoke(args, { cwd: path(cwd), env: { HOME: dir, XDG_CONFIG_HOME: path('xdg'), ...env } });
  const short = (text) => text.replaceAll(`${dir}/`, '');
  return { ...result, dir, stdout: short(result.stdout), stderr: short(result.stderr) };
}

/** Runs `say` with one named file. */
export const withFile = (name, content, more) => run({ [name]: content }, ['say', '--config', name], more);

/** The path of the user's own file. */
export const USER = 'xdg/tool/config.json';

/** A user's file that holds this data. */
export const user = (data) => ({ [USER]: JSON.stringify(data) });

/** JSON that sets the text of `say`. */
export const saying = (text) => JSON.stringify({ say: { text } });
