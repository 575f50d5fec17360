import type { CommandView, Syntax } from '@conrack/core';
import { spellingOf } from './messages/labels.js';
import { orderLayers } from './scan/layers.js';
import { scan } from './scan/scan.js';
import { scanFindings } from './scan/scan-issues.js';
import { writeWords } from './scan/write-words.js';
import type { FlagTable } from './spelling/flag-table.js';
import { tokenize } from './tokens/tokenize.js';
import { bind } from './values/bind.js';
import { convert } from './values/convert.js';

/** The `syntax` service: the parser's steps, offered to other middleware. */
export function createSyntax(tableOf: (command: CommandView) => FlagTable): Syntax {
  return {
    read: (command, args, visit) => tokenize(tableOf(command), args, visit),
    spell: (command, option) => spellingOf(tableOf(command), option),
    convert: async (command, option, raw) => convert(tableOf(command), { option, raw, input: undefined }),
    write: async (command, values) => writeWords(tableOf(command), command, values),
    async parse(command, { args, env = {}, inputs = [] }) {
      const table = tableOf(command);
      const scanned = args && scan(table, args);
      const noted = scanned ? scanFindings(table, command, args, scanned.problems).issues : [];
      const { bound, issues } = await bind(table, command, orderLayers(table, scanned?.input, env, inputs), noted);
      return { ...bound, issues };
    },
  };
}
