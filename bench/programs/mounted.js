// site.mjs makes a function of commander.js, and puts it in place of the last import.
import { fromCommander } from '@conrack/commander';
import { createApp } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { config } from '@conrack/mw-config';
import { mcp } from '@conrack/mw-mcp';
import { options } from '@conrack/mw-options';
import { makeProgram } from './commander.js';

await createApp({
  name: 'tool',
  ...fromCommander(makeProgram),
  use: [options(), commands(), capture(), completion(), config(), mcp({ expose: 'all' })],
}).main();
