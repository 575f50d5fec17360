import { type CliRequest, type CommandView, inputsFor, type Parsed } from '@conrack/core';
import type { TabContext } from './offers.js';

/** The line as the request that it would become. It prints nothing, since that would land among the typed words. */
function requestOfLine({ request, syntax, command, args, route }: TabContext): CliRequest {
  // Reading `signal` would make the host catch Ctrl-C, so that is left for a source that wants it.
  const members = Object.keys(request).filter((name) => name !== 'signal') as (keyof CliRequest)[];
  return {
    ...(Object.fromEntries(members.map((name) => [name, request[name]])) as unknown as CliRequest),
    command,
    args,
    route,
    services: command.services,
    inputs: syntax.scan?.(command, { args, route, env: request.env }) ?? [],
    parent: request,
    host: { notify() {} },
    get signal() {
      return request.signal;
    },
  };
}

/** The values that `command` would get from the words so far and every other source. A broken source or `defaultFrom` gives none. */
export async function lineOptions(tab: TabContext, command: CommandView): Promise<Parsed> {
  const { cwd, env } = tab.request;
  const request = requestOfLine(tab);
  const inputs = await inputsFor(request, command).catch(() => []);
  const words = command === tab.command ? { args: tab.args, route: tab.route } : {};
  const sources = { ...words, cwd, env, inputs };
  return tab.syntax.parse(command, { ...sources, request }).catch(() => tab.syntax.parse(command, sources));
}
