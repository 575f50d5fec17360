// Formatters with one fault each, as [the check that must fail, the fault, the part].
import { defineFormatter, respond, stream } from '@conrack/core';
import { jsonPrinter, printData, readRows } from '@conrack/core/data';
import { around } from './alter-middleware.js';

const printer = jsonPrinter(false);
const print = async (request, next, changes = {}) =>
  stream(await printData(request, next, { format: 'data', printer: { ...printer, ...changes } }));

/** A formatter for `--data`, which is sound unless it is given a fault. */
export const formatter = (run = (request, next) => print(request, next), more = {}) =>
  defineFormatter({
    name: 'data',
    options: { data: { type: 'boolean' } },
    format: { option: 'data', names: ['data'] },
    run,
    ...more,
  });
const printing = (changes) => formatter((request, next) => print(request, next, changes));
const after = (change) => formatter(async (request, next) => change(await print(request, next)));
const below = (change) =>
  formatter((request, next, { early }) =>
    print(request, early ? next : async (changes) => change(await next(changes))),
  );
const withFormatter = (change) =>
  formatter((request, next) =>
    print(request, (changes) =>
      next({ ...changes, formatter: { ...changes.formatter, ...change(changes.formatter) } }),
    ),
  );
const sound = formatter();
const isEarly = ({ command }) => command.stack.some(({ name }) => name === 'check:help');
const unless = (isSkipped) => formatter((request, next) => (isSkipped(request) ? next() : print(request, next)));

async function readAll(records, write, read) {
  const rows = [];
  const outcome = await readRows(records, write, (row) => void rows.push(row));
  await read({ '~records': { rows } }, write);
  return outcome;
}

export const formatters = [
  [
    'declarations',
    'another flag',
    formatter(undefined, { options: { other: { type: 'boolean' } }, format: { option: 'other', names: ['data'] } }),
  ],
  ['plain', 'data with no flag', formatter(undefined, { runPlain: (request, next) => print(request, next) })],
  ['format', 'no format', withFormatter(() => ({ format: undefined }))],
  [
    'value',
    'no value',
    formatter((request, next) =>
      print(
        request,
        next,
        request.command.bare || isEarly(request)
          ? {}
          : { value: (data) => printer.value(Array.isArray(data) ? data : null) },
      ),
    ),
  ],
  ['lines', 'no lines', printing({ value: (data) => printer.value(Array.isArray(data) ? [] : data) })],
  [
    'records',
    'a list of rows not read',
    withFormatter(({ readRecords }) => ({
      readRecords: (records, write) =>
        readRecords(records['~records'].rows.length === 1 ? { '~records': { rows: [] } } : records, write),
    })),
  ],
  [
    'streaming',
    'rows held to the end',
    withFormatter(({ readRecords }) => ({ readRecords: (records, write) => readAll(records, write, readRecords) })),
  ],
  ['early', 'help left as text', unless(isEarly)],
  ['bare', 'a bare command left as text', unless(({ command }) => command.bare)],
  [
    'machine',
    'a flag that core does not know of',
    [
      {
        name: 'data:answers',
        after: 'commands',
        before: 'options:scan',
        run: (request, next) => (request.command.bare || isEarly(request) ? print(request, next) : next()),
      },
      {
        name: 'data',
        options: sound.options,
        run: (request, next) =>
          request.options.data && !request.formatter && !request.command.host ? print(request, next) : next(),
      },
    ],
  ],
  ['logged', 'logged text dropped', below((response) => response.map((chunk) => (chunk.logged ? undefined : chunk)))],
  [
    'stderr',
    'stderr dropped',
    below((response) => response.map((chunk) => (chunk.stream === 'stderr' ? undefined : chunk))),
  ],
  ['exit-code', 'always 0', after((response) => response.withExitCode(0))],
  [
    'exit-code',
    'that of rows lost',
    withFormatter(({ readRecords }) => ({
      readRecords: async (...given) => ({ ...(await readRecords(...given)), exitCode: 0 }),
    })),
  ],
  ['errors', 'an error swallowed', after((response) => response.catch(() => respond('')))],
  [
    'host-format',
    "a host's records taken",
    around(sound, (request, next, real) =>
      request.formatter?.format === 'host' ? print(request, next) : real(request, next),
    ),
  ],
  [
    'host-command',
    'a host formatted',
    around(sound, (request, next, real) => (request.command.host ? print(request, next) : real(request, next))),
  ],
  [
    'claimed',
    'a claim ignored',
    formatter((request, next) => print(request, (changes) => next({ ...changes, host: request.host }))),
  ],
];
