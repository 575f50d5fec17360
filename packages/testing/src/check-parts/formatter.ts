import {
  type Command,
  type Formatter,
  type Handler,
  isForMachine,
  type Middleware,
  respond,
  stream,
} from '@conrack/core';
import { checkErrors } from '../check-middleware/checks/errors.js';
import { checkRecords, recordsOf } from '../check-middleware/checks/formatter.js';
import { checkReplies } from '../check-middleware/checks/replies.js';
import { createProbe } from '../check-middleware/probe/probe-app.js';
import { stackAround } from '../check-middleware/probe/probe-stack.js';
import type { CheckName } from '../check-middleware/settings.js';
import { type Checks, type Part, probe } from './probe.js';

// The format is unknown, so the checks look for numbers, which any format keeps.
const [DATA, TEXT] = ['5120001', '7310001'];
const ROW = { id: Number(DATA) };
const REPLY = { stdout: `text ${TEXT}\n`, value: ROW };

/** Runs a command with the formatter turned on. */
const sendTo = (part: Part, command: Command, use: readonly Middleware[] = []) =>
  probe(part, { use, commands: { probe: command } }).send({ args: ['probe', ...part.args] });

async function expectData(part: Part, command: Command, advice: string, use?: readonly Middleware[]): Promise<void> {
  const { stdout, expect } = await sendTo(part, command, use);
  expect(`whether ${JSON.stringify(stdout)} holds ${DATA}`, stdout.includes(DATA), true, advice);
}

async function expectUntouched(part: Part, command: Command, advice: string): Promise<void> {
  const { stdout, expect } = await sendTo(part, command);
  expect('stdout', stdout, REPLY.stdout, advice);
}

/** Runs a check of `checkMiddleware`, and throws the first reason that it gives under one of these names. */
function borrow({ middleware, args, timeout }: Part, check: typeof checkReplies, ...names: CheckName[]): Promise<void> {
  function fail(name: CheckName, reason: string): void {
    if (names.includes(name)) throw new Error(reason);
  }
  return check(createProbe(stackAround(middleware, []), { args, timeout }), fail, true);
}

export const FORMATTER_CHECKS: Checks = {
  async declarations(part) {
    await probe(part).check();
    const { passed, expect } = await sendTo(part, { run: () => REPLY });
    expect('whether the command ran', passed('the stack'), true, 'give args that the formatter accepts');
  },
  async plain(part) {
    const { after, stdout, expect } = await probe(part, { run: () => REPLY }).send({});
    const found = { stdout, format: after('the stack').formatter?.format };
    expect('the output and format', found, { stdout: REPLY.stdout }, 'do nothing unless a format is asked for');
  },
  async format(part) {
    const { after, expect } = await sendTo(part, { run: () => REPLY });
    expect(
      'the type of formatter.format',
      typeof after('the stack').formatter?.format,
      'string',
      'give next() its name',
    );
  },
  value: (part) => expectData(part, { run: () => REPLY }, "print the reply's value"),
  lines: (part) => expectData(part, { run: () => `line ${DATA}` }, 'print the lines of a reply that has no value'),
  records: (part) => expectData(part, { run: () => recordsOf([ROW]) }, 'print records in formatter.readRecords'),
  streaming: (part) => borrow(part, checkRecords, 'stdout', 'streaming', 'backpressure'),
  early(part) {
    const help = { name: 'check:help', after: 'options:scan', before: 'options', run: () => REPLY };
    return expectData(part, { run: () => REPLY }, "print an answer from before 'options', as defineFormatter does", [
      help,
    ]);
  },
  bare: (part) =>
    expectData(part, { bare: true, run: () => REPLY }, 'print for a bare command, as defineFormatter does'),
  async machine(part) {
    const { after, expect } = await sendTo(part, { run: () => REPLY });
    const [outside, inside] = [after('options'), after('the stack')];
    const expected = inside.formatter?.format !== 'table';
    const found = [isForMachine(outside), isForMachine(inside)];
    expect('isForMachine outside and inside it', found, [expected, expected], 'declare its flag with defineFormatter');
  },
  async logged(part) {
    const logged = () => stream(async ({ write }) => write({ stream: 'stdout', data: `${TEXT}\n`, logged: true }));
    const handlers: Handler[] = [
      () => respond({ value: ROW }).prepend(logged()),
      () => recordsOf([ROW, logged(), ROW]),
    ];
    for (const run of handlers) {
      const { stdout, stderr, expect } = await sendTo(part, { run });
      const found = { stdout: stdout.includes(TEXT), stderr: stderr.includes(TEXT) };
      expect('where a logged chunk went', found, { stdout: false, stderr: true }, 'send it to stderr');
    }
  },
  stderr: (part) => borrow(part, checkReplies, 'stderr'),
  async 'exit-code'(part) {
    await borrow(part, checkReplies, 'exit-code');
    function* rows(): Generator<object, number> {
      yield ROW;
      return 3;
    }
    const { exitCode, expect } = await sendTo(part, { run: () => recordsOf(rows()) });
    expect('the exit code', exitCode, 3, 'keep the one that a generator of rows returns, as readRows does');
  },
  errors: (part) => borrow(part, checkErrors, 'errors'),
  async 'host-format'(part) {
    let reads = 0;
    const formatter: Formatter = { format: 'host', readRecords: async () => ({ exitCode: 0, value: ++reads }) };
    const { expect } = await probe(part, { run: () => recordsOf([ROW]) }).send({ args: part.args, formatter });
    expect("the calls of the host's readRecords", reads, 1, 'keep a request.formatter whose format a host has set');
  },
  'host-command': (part) =>
    expectUntouched(part, { host: true, run: () => REPLY }, 'leave a command with host: true alone'),
  claimed(part) {
    const run: Handler = ({ host }) => {
      host.claimStdout?.();
      return REPLY;
    };
    return expectUntouched(
      part,
      { bare: true, run },
      'leave alone a bare command that claims stdout, as printData does',
    );
  },
};
