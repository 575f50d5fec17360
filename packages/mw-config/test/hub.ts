import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { config, configStore } from '@conrack/mw-config';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { output } from '@conrack/mw-output';
import { scratch } from '../../../test/support/site.js';
import { echo, say } from './app.js';

const api = {
  name: 'api',
  options: {
    region: { choices: ['eu', 'us'], default: 'eu' },
    url: { default: 'main' },
    apiKey: { secret: true },
    out: { type: 'path' },
    team: { conflicts: ['teamId'] },
    teamId: {},
  },
};

/** An app with every feature on. `show` prints its profile, region, URL and key. */
export const hubWith = (settings = {}, ...more) =>
  createApp({
    name: 'tool',
    use: [
      completion(),
      commands({ separator: ':' }),
      options({ envPrefix: 'TOOL' }),
      help(),
      config({ command: true, profiles: true, dotenv: ['region', 'apiKey', 'out', 'teamId'], ...settings }),
      output(),
      api,
      ...more,
    ],
    commands: {
      say,
      remote: {
        commands: { add: { options: { name: { complete: ({ options }) => [summary(options)] } }, run: echo } },
      },
      show: ({ options }) => summary(options),
      again: ({ dispatch }) => dispatch({ args: ['show'] }),
      login: { use: [configStore], run: ({ data }) => data.config.set('apiKey', 'hunter2') },
      logout: { use: [configStore], run: ({ data }) => data.config.unset('apiKey') },
      whoami: { use: [configStore], run: async ({ data }) => `${await data.config.get('apiKey')}` },
    },
  });

const summary = ({ profile = '-', region, url, apiKey = '-' }) => `${profile} ${region} ${url} ${apiKey}`;

/** A folder that is the working one, and holds the user's files under `tool/`. Its path is left out of what is printed. */
export function home(files = {}, app = hubWith()) {
  const folder = scratch(files);
  async function run(line, { env, ...init } = {}) {
    const args = typeof line === 'string' ? line.split(' ') : line;
    const result = await app.invoke(args, { cwd: folder.dir, env: { XDG_CONFIG_HOME: folder.dir, ...env }, ...init });
    const short = (text) => text.replaceAll(`${folder.dir}/`, '');
    return { ...result, stdout: short(result.stdout), stderr: short(result.stderr) };
  }
  /** All that a line prints. */
  async function says(line, init) {
    const { stdout, stderr } = await run(line, init);
    return (stderr + stdout).trim();
  }
  return { ...folder, run, says };
}
