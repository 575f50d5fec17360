import { json } from '@conrack/mw-decorate';
import { helpModel } from '@conrack/mw-help';
import { createApp, duration, size, standard } from '@conrack/standard';
import { expect, test } from 'vitest';

const flag = (description) => ({ type: 'boolean', description });
const api = { name: 'api', options: { team: { required: true }, color: flag('Colour'), trace: flag('Trace') } };
const remove = {
  options: {
    dir: { type: 'directory', valueName: 'dir' },
    out: { type: 'directory', valueName: 'where' },
    apiKey: {},
    tags: { multiple: true, separator: ',' },
    wait: { type: duration, default: 90_000, min: 1000 },
    most: { type: size, choices: [1024, 2000] },
    branch: { defaultFrom: () => 'main', defaultText: 'the current one' },
  },
  run() {},
};
const appOf = (help) =>
  createApp({
    name: 'tool',
    version: '1',
    use: [standard({ help }), json(), api],
    commands: { apps: { options: { zone: { description: 'Zone' } }, commands: { remove } } },
  });
const helpOf = async (line, help) => (await appOf(help).invoke(line.split(' '))).stdout;

test("a subcommand's screen leads with the command", async () => {
  expect(await helpOf('apps remove --help')).toBe(`Usage: tool apps remove [options] --team <team>

Options:
  --dir <dir>
  --out <where>      [directory]
  --api-key <key>
  --tags <tags>      [repeatable]
  --wait <duration>  [at least 1s] [default: 1m30s]
  --most <size>      [choices: 1KiB, 2kB]
  --branch <branch>  [default: the current one]

Global options:
  --zone <zone>  Zone
  --team <team>  [required]
  --json, --color, --trace, --help, --version
  See 'tool --help' for what they do.
`);
});

test("the app's own help, a setting, data and the model have every row", async () => {
  expect(await helpOf('--help')).toMatch(/--trace +Trace/);
  expect(await helpOf('apps remove --help', { globalOptions: 'full' })).toMatch(/--trace +Trace/);
  const model = await helpModel(await (await appOf().root.child('apps')).child('remove'));
  for (const complete of [JSON.stringify(model), await helpOf('apps remove --help --json')]) {
    expect(complete).toMatch(/"directory".*<string>.*split at.*Trace/);
    expect(complete).not.toContain('brief');
  }
});
