import { type CliRequest, type CommandView, ContractError } from '@conrack/core';
import type { Command as Commander } from 'commander';
import { Executables } from './executables.js';
import { isInOwnProcess } from './host.js';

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

/** After `exitOverride()`, commander throws where it would exit. It has printed what it has to say by then. */
function exitCodeOf(error: unknown): number {
  const { name, code, exitCode } = Object(error);
  if (!/^commander\./.test(code) || /InvalidArgument/.test(name)) throw error;
  return exitCode & 255;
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
    command.hook('preSubcommand', (_, subcommand) => {
      executables.expect(subcommand);
      return enter(subcommand, [...path, subcommand.name()]);
    });
    return values?.giveValues(request, command, path, line);
  }

  await enter(program, []);
  // After `--` commander reads no flag, at any depth, but still follows command words.
  const words = line.words ?? ['--', ...line.path, ...operands];
  const argv = [process.execPath, process.argv[1] ?? '', ...words];
  try {
    await (program.commands.length ? executables.watch(() => program.parseAsync(argv)) : program.parseAsync(argv));
    return 0;
  } catch (error) {
    return exitCodeOf(error);
  }
}
