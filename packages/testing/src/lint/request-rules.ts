import type { CliRequest, CommandView } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { checkEntries, checkItems, checkMembers, checkShape, isObject, type Problem } from './shapes.js';

/** `earlier` is the request as the last lint above saw it. */
type RequestRule = (request: CliRequest, earlier: CliRequest | undefined) => Problem;

/** An operand may repeat a command's name, so this shows only against the words from before the pick. */
function checkCommandWordRemoved({ args, command, route }: CliRequest, earlier: CliRequest | undefined): Problem {
  if (!earlier || earlier.command === command || route?.implicit || !args.includes(command?.name)) return undefined;
  const isSame = args.length === earlier.args.length && args.every((word, index) => word === earlier.args[index]);
  return isSame ? `args still holds the command word ${quote(command.name)}` : undefined;
}

function checkSecretsHidden({ command, sources }: CliRequest): Problem {
  const exposed = command?.declared?.find(
    ({ id, key, spec }) => spec.secret && id === key && sources[key]?.raw !== undefined,
  );
  return exposed ? `the source of the secret ${quote(exposed.key)} has its raw value` : undefined;
}

function checkCommand({ command, app }: CliRequest): Problem {
  if (!isObject(command)) return checkShape('command', command, 'an object');
  const names: string[] = [];
  for (let view: CommandView = command; view !== app; view = view.parent) {
    if (!view.parent?.commands[view.name]) return 'command is neither app nor a command under it';
    names.unshift(view.name);
  }
  const actual = JSON.stringify(command.path);
  const expected = JSON.stringify(names);
  return actual === expected ? undefined : `command.path is ${actual}, and must be ${expected}`;
}

/** The rules that one look at a request decides. */
export const REQUEST_RULES: Readonly<Record<string, RequestRule>> = {
  R1: (request, earlier) =>
    checkItems('args', request.args, (name, word) => checkShape(name, word, 'a string')) ??
    checkCommandWordRemoved(request, earlier),
  R2: ({ line, cwd, env }) =>
    checkShape('line', line, 'a string or undefined') ??
    checkShape('cwd', cwd, 'a non-empty string') ??
    checkEntries('env', env, (name, value) => checkShape(name, value, 'a string or undefined')),
  R3: (request) =>
    checkShape('options', request.options, 'an object') ??
    checkShape('data', request.data, 'an object') ??
    checkEntries('sources', request.sources, (name, source) =>
      checkMembers(name, source, { kind: 'a non-empty string' }),
    ) ??
    checkSecretsHidden(request),
  R4: checkCommand,
  R5: ({ issues }) =>
    checkItems('issues', issues, (name, issue) =>
      checkMembers(name, issue, { code: 'a non-empty string', message: 'a non-empty string' }),
    ),
  R6: ({ inputs }) =>
    checkItems('inputs', inputs, (name, layer) =>
      checkMembers(name, layer, { kind: 'a non-empty string', origin: 'a string', values: 'an object' }),
    ),
  R7: ({ stdin }) =>
    checkMembers('stdin', stdin, { text: 'a function', lines: 'a function' }) ??
    checkShape('stdin[Symbol.asyncIterator]', stdin[Symbol.asyncIterator], 'a function'),
  R8: ({ terminal }) =>
    checkMembers('terminal', terminal, {
      stdin: 'a boolean',
      stdout: 'a boolean',
      stderr: 'a boolean',
      color: 'a boolean',
      stderrColor: 'a boolean',
      columns: 'a whole number, 0 or more',
    }),
  R9: ({ signal, onClose, dispatch, host }) =>
    checkShape('signal', signal, 'an AbortSignal') ??
    checkShape('onClose', onClose, 'a function') ??
    checkShape('dispatch', dispatch, 'a function') ??
    checkMembers('host', host, { notify: 'a function' }),
  R11: ({ direct, args }) => (direct && args.length ? 'a direct request has args; leave it as it is' : undefined),
};
