import { type CliRequest, type CommandView, ContractError, type Handler, type Reply, stream } from '@conrack/core';
import type { Command as Commander } from 'commander';
import { isOnProcess } from './host.js';
import { type Line, runProgram } from './run-program.js';

/** The handlers that all the commands of one program share. */
export interface Handlers {
  readonly runLine: Handler;
  /** Answers a direct request for the command at this path in the program. */
  readonly runValues: (request: CliRequest, path: readonly string[]) => Reply;
}

const pathOf = ({ meta }: CommandView): readonly string[] =>
  (meta?.commander as { readonly path: readonly string[] } | undefined)?.path ?? [];

/** The handlers of a program. `nextProgram` gives each request its own. */
export function handlersFor(nextProgram: () => Promise<Commander>): Handlers {
  function reply(request: CliRequest, line: Line): Reply {
    if (!request.services.wrapHandler && !isOnProcess(request)) {
      throw new ContractError("fromCommander(): commander prints and exits by itself; add capture() to 'use'");
    }
    const run = async (): Promise<number> => runProgram(request, await nextProgram(), line);
    if (!request.command.returns || !request.formatter?.format) return stream(run);
    return stream(async (writers) => (await import('./printed-data.js')).printedData(request, run, writers));
  }

  return {
    runLine(request) {
      // That is a subcommand of commander's program if only it is mounted.
      const view = request.command.program as CommandView;
      const path = pathOf(view);
      return reply(request, { view, path, words: [...path, ...(request.route?.ownWords ?? request.args)] });
    },
    runValues: (request, path) => reply(request, { view: request.command, path }),
  };
}
