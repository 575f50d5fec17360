// The command line of a version control program in the style of git.
import { createApp, defineCommand } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { version } from '@conrack/mw-version';
import { report as run } from './report.js';

const listRevisions = (): string[] => ['HEAD', 'main', 'next'];

const paths = { positional: true, multiple: true, type: 'path', description: 'Only these files' } as const;
const remoteName = { positional: true, required: true, description: 'What to call it here' } as const;

const commit = defineCommand({
  description: 'Record the staged changes',
  options: {
    paths,
    all: { type: 'boolean', short: 'a', description: 'Stage every changed file first' },
    message: { short: 'm', multiple: true, valueName: 'text', description: 'A paragraph of the message' },
    // Before the word `commit`, -C is the app's folder.
    reuseMessage: { short: 'C', valueName: 'revision', complete: listRevisions, description: 'Copy its message' },
    file: { short: 'F', type: 'file', description: 'Read the message from this file, or from stdin for -' },
    sign: { short: 'S', implied: 'mine', negatable: true, valueName: 'key', description: 'Sign the commit' },
  },
  rules: [{ atMostOne: ['message', 'reuseMessage', 'file'] }],
  examples: ['vcs -C site commit -am "Mend the footer"'],
  run,
});

const log = defineCommand({
  description: 'List commits',
  options: {
    revisions: { positional: true, multiple: true, complete: listRevisions, description: 'Where to start' },
    paths: { ...paths, afterDashes: true },
    maxCount: { type: 'integer', short: 'n', min: 1, description: 'Stop after this many' },
    since: { valueName: 'age', description: 'Only newer commits, as in -2h' },
    color: { type: 'boolean', default: null, description: 'Use colour, whatever the terminal' },
  },
  examples: ['vcs log main next -- docs'],
  run,
});

const branch = defineCommand({
  description: 'List branches',
  options: {
    merged: {
      implied: 'HEAD',
      detached: true,
      valueName: 'revision',
      complete: listRevisions,
      description: 'Only those that it contains',
    },
    remotes: { type: 'boolean', short: 'r', description: 'Those of the remotes' },
  },
  run,
});

const remote = defineCommand({
  description: 'List or change the other copies of the repository',
  // Here and below, -v is this option. At the root it is still the version.
  options: { verbose: { type: 'boolean', short: 'v', global: true, description: 'Show addresses too' } },
  commands: {
    add: {
      description: 'Add a remote',
      options: { name: remoteName, url: { positional: true, required: true, description: 'Its address' } },
      run,
    },
    show: { description: 'Describe a remote', options: { name: { ...remoteName, complete: () => ['origin'] } }, run },
  },
  run,
});

const stash = defineCommand({
  description: 'Put changes aside',
  default: 'push',
  commands: {
    push: {
      description: 'Put them on the pile',
      options: { paths: { ...paths, afterDashes: true }, message: { short: 'm', description: 'A note to yourself' } },
      run,
    },
    pop: { description: 'Take back the latest', run },
    save: { description: 'Put them on the pile', deprecated: "use 'stash push'", run },
  },
});

await createApp({
  name: 'vcs',
  version: '1.0.0',
  description: 'Keep the history of a folder',
  use: [completion(), options(), commands(), help(), version()],
  // The app has no `run`, so every command shares this.
  options: { folder: { short: 'C', long: false, type: 'directory', description: 'Work in this folder' } },
  commands: {
    commit,
    log,
    branch,
    remote,
    stash,
    revisions: {
      description: 'How to name a commit\n\nGive a branch for its latest commit, or HEAD for the one you are on.',
    },
  },
}).main();
