import { type CliRequest, type CommandView, ContractError } from '@conrack/core';
import type { Command as Commander } from 'commander';
import { beforeSubcommands, watchActions } from '../old-versions.js';
import { Executables } from './executables.js';
import { exitCodeOf, watchErrors } from './exit-override.js';
import { isInOwnProcess } from './host.js';
import { refuseMissingAction } from './missing-action.js';

/** What a request asks of a program. */
export interface Line {
  /** A command of the program as the app has it, and the names that lead to it in the program. */
  readonly view: CommandView;
  readonly path: readonly string[];
  /** The program's words. A direct request has none. */
  readonly words?: readonly string[];
}

/** The commands that have served a request. */
const used = new WeakSet<Commander>();

/** A command that is parsed twice would show one request the values of another. */
function claim(command: Commander): void {
  if (used.has(command)) {
    throw new ContractError(
      `fromCommander(): the Command '${command.name()}' has served a request already; create it inside the function`,
    );
  }
  used.add(command);
}

/** Whether anything but the typed words and the process's variables can give the program a value. */
function hasOtherValues({ direct, inputs, env, command, route }: CliRequest, program: Commander): boolean {
  // commander may go on to a default command, which has values of its own.
  const mayGoFurther = program.commands.length > 0 && Object.keys(command.commands).length > 0;
  const hasOuterFlags = !!route?.steps?.some((step) => step.args.length && step.command.program !== command.program);
  return direct || inputs.length > 1 || env !== process.env || mayGoFurther || hasOuterFlags;
}

/** commander asks the process for the width of its help, which knows nothing of another host's. */
function lendWidth(command: Commander, columns: number): void {
  const { getOutHelpWidth, getErrHelpWidth } = command.configureOutput();
  command.configureOutput({
    getOutHelpWidth: () => getOutHelpWidth?.() ?? columns,
    getErrHelpWidth: () => getErrHelpWidth?.() ?? columns,
  });
  for (const each of command.commands) lendWidth(each, columns);
}

/** Some programs look for a flag in `rawArgs`, which commander fills just before it reads the options. */
function showAsRawArgs(program: Commander, rawArgs: readonly string[]): void {
  const { parseOptions } = program;
  program.parseOptions = (words) => {
    Object.assign(program, { parseOptions, rawArgs });
    return parseOptions.call(program, words);
  };
}

/** Has commander parse and run a line. Resolves to the exit code, unless commander calls `process.exit`. */
export async function runProgram(request: CliRequest, program: Commander, line: Line): Promise<number> {
  if (!isInOwnProcess(request) && request.terminal.columns) lendWidth(program, request.terminal.columns);
  // commander names a program for the script that was started, which is right only for the app itself.
  const mountedAs = request.command.path[line.view.path.length - line.path.length - 1];
  if (!program.name() && (mountedAs || !isInOwnProcess(request))) program.name(mountedAs ?? request.app.name);

  const values = hasOtherValues(request, program) ? await import('../values/values.js') : undefined;
  const operands = line.words ? [] : (values?.operandsOf(request) ?? []);
  const executables = new Executables(request, operands);

  const entered = new Set<Commander>();

  /** Prepares each command that commander comes to, just before it does. */
  function enter(command: Commander, path: readonly string[]): Promise<void> | undefined {
    // An action may parse another line with its own program.
    if (entered.has(command)) return undefined;
    entered.add(command);
    claim(command);
    if (!line.words && path.length >= line.path.length) values?.refuseCommandWord(command, operands);
    watchErrors(command);
    const giving = values?.giveValues(request, command, path, line);
    const preparing = beforeSubcommands(command, {
      expect: (subcommand) => executables.expect(subcommand),
      prepare: (subcommand) => enter(subcommand, [...path, subcommand.name()]),
    });
    return preparing ? Promise.all([giving, preparing]).then(() => {}) : giving;
  }

  await enter(program, []);
  const hasRunAction = watchActions(program);
  const start = [process.execPath, process.argv[1] ?? ''];
  let words = line.words;
  if (!words) {
    // After `--` commander reads no flag, at any depth, but still follows command words.
    words = ['--', ...line.path, ...operands, ...((await values?.undeclaredFlags(request)) ?? [])];
    const typed = await values?.typedWords(request).catch(() => undefined);
    if (typed) showAsRawArgs(program, [...start, ...line.path, ...typed]);
  }
  const parse = (): Promise<unknown> => program.parseAsync([...start, ...words]);
  try {
    await (program.commands.length ? executables.watch(parse) : parse());
  } catch (error) {
    return exitCodeOf(error);
  }
  if (!hasRunAction() && !executables.hasStarted) {
    refuseMissingAction(program, [request.app.name, ...request.command.path].join(' '));
  }
  return 0;
}
