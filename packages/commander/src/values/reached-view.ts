import { type CliRequest, type CommandView, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Line } from '../run/run-program.js';

/**
 * The command that commander has come to, as the app has it, if it has. commander can go further than the router, as it
 * does to a default command. That is refused where it would pass over a native command or a middleware.
 */
export async function reachedView(
  request: CliRequest,
  path: readonly string[],
  line: Line,
): Promise<CommandView | undefined> {
  let view: CommandView | undefined = line.view;
  for (let depth = line.path.length; depth > path.length; depth--) view = view?.parent;
  for (const name of path.slice(line.path.length)) view = view?.commands[name] ? await view.child(name) : undefined;
  if (!view) return undefined;

  const isMounted = view.program === line.view.program;
  const isPassedOver = !isMounted || view.stack.some((middleware) => !request.command.stack.includes(middleware));
  if (isPassedOver && path.length > line.path.length) {
    const message = `put the command ${quote(view.path.join(' '))} first on the line`;
    throw new UsageError({ code: 'missing-command', message });
  }
  return isMounted ? view : undefined;
}
