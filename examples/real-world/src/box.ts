// The command line of a container program in the style of docker.
import { createApp, defineCommand } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { version } from '@conrack/mw-version';
import { report as run } from './report.js';

const program = { positional: true, multiple: true, description: 'The program to start, and its arguments' } as const;

const session = {
  interactive: { type: 'boolean', short: 'i', description: 'Keep stdin open' },
  tty: { type: 'boolean', short: 't', description: 'Give it a terminal' },
  env: { short: 'e', dictionary: true, description: 'Set a variable' },
} as const;

const start = defineCommand({
  description: 'Start a container from an image',
  // Every word after the image is the container's, even --help.
  passThrough: true,
  options: {
    image: { positional: true, required: true, complete: () => ['alpine:3', 'node:22'], description: 'What to start' },
    program,
    ...session,
    rm: { type: 'boolean', description: 'Remove it when it ends' },
    hostname: { short: 'h', description: 'The name that it sees for itself' },
    volume: { short: 'v', multiple: true, valueName: 'from:to', description: 'Share a folder' },
    envFile: { type: 'file', multiple: true, description: 'Read variables from a file' },
  },
  examples: ['box run -it --rm node:22 node --version'],
  run,
});

const list = defineCommand({
  description: 'List containers',
  options: { all: { type: 'boolean', short: 'a', description: 'The stopped ones too' } },
  run,
});

const build = defineCommand({
  description: 'Make an image',
  options: {
    context: { positional: true, required: true, type: 'directory', description: 'The files to build from' },
    tag: { short: 't', multiple: true, description: 'A name for the image' },
    cache: { negatable: true, default: 'local', choices: ['local', 'shared'], description: 'Where to keep layers' },
  },
  run,
});

const scan = defineCommand({
  description: 'Run the installed scanner',
  // The scanner's flags are unknown here, so they are kept in order for it.
  allowUnknown: true,
  options: {
    words: { positional: true, multiple: true, description: 'What to tell the scanner' },
    pull: { type: 'boolean', description: 'Fetch the image first' },
  },
  run,
});

const compose = defineCommand({
  description: 'Run several containers together',
  options: { file: { short: 'f', type: 'file', multiple: true, description: 'A file that lists the services' } },
  commands: {
    up: {
      description: 'Start them',
      options: { detach: { type: 'boolean', short: 'd', description: 'Do not wait' } },
      run,
    },
    // -f is the file before the word `logs`, and this switch after it.
    logs: {
      description: 'Print their output',
      options: { follow: { type: 'boolean', short: 'f', description: 'Wait for more' } },
      run,
    },
  },
});

await createApp({
  name: 'box',
  version: '1.0.0',
  description: 'Build and run containers',
  use: [completion(), options(), commands(), help({ short: false }), version()],
  options: { host: { short: 'H', env: 'BOX_HOST', valueName: 'address', description: 'The machine to work on' } },
  commands: {
    run: start,
    ps: list,
    build,
    scan,
    compose,
    container: { description: 'Work with containers', default: 'ls', commands: { ls: list, run: start } },
  },
}).main();
