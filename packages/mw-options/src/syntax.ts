import type { Syntax } from '@conrack/core';
import { spellingOf } from './messages/labels.js';
import { scanOwnLine } from './scan/own-line.js';
import { orderLayers, scan } from './scan/scan.js';
import { scanFindings } from './scan/scan-issues.js';
import { writeWords } from './scan/write-words.js';
import { suspectWords } from './secrets/suspect-words.js';
import type { TableOf } from './spelling/flag-table.js';
import { parsedWords } from './tokens/leading-words.js';
import { tokenize } from './tokens/tokenize.js';
import { bind } from './values/bind.js';
import { convert } from './values/convert.js';

/** The `syntax` service: the parser's steps, offered to other middleware. */
export function createSyntax(tableOf: TableOf): Syntax {
  return {
    read: (command, args, visit, route) => tokenize(tableOf(command), args, visit, route),
    spell: (command, option) => spellingOf(tableOf(command), option),
    convert: async (command, option, raw, { cwd, env } = {}) =>
      convert(tableOf(command), { option, raw, input: undefined }, { cwd, env }),
    write: async (command, values) => writeWords(tableOf(command), command, values),
    scan(command, { args, route, env = {}, inputs = [] }) {
      const table = tableOf(command);
      const scanned =
        args &&
        (command.program ? scanOwnLine(table, args, route) : scan(table, parsedWords(command, args, route), route));
      return orderLayers(table, scanned?.input, env, inputs);
    },
    async parse(command, { args, route, cwd, env = {}, inputs = [], request }) {
      const table = tableOf(command);
      const words = args && route ? parsedWords(command, args, route) : args;
      const scanned = words && scan(table, words, route);
      const noted = scanned ? scanFindings(table, words, route, scanned.problems).issues : [];
      const layers = orderLayers(table, scanned?.input, env, inputs);
      const suspects = suspectWords(table, words ?? [], route);
      const { bound, issues } = await bind(table, command, layers, noted, {
        cwd,
        env,
        suspects,
        request,
        isPreview: true,
      });
      return { ...bound, issues };
    },
  };
}
