import { fromCommander } from '@conrack/commander';
import { createApp } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { config } from '@conrack/mw-config';
import { help } from '@conrack/mw-help';
import { mcp } from '@conrack/mw-mcp';
import { options } from '@conrack/mw-options';
import { output } from '@conrack/mw-output';
import { list } from './list.js';
import { makeProgram } from './program.js';

const program = fromCommander(makeProgram, { convert: { meta: { mcp: { readOnly: true } } } });

await createApp({
  name: 'units',
  ...program,
  commands: { ...program.commands, list },
  use: [options(), commands(), capture(), help(), completion(), config(), output(), mcp({ expose: 'all' })],
}).main();
