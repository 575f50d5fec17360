import type { CliRequest, Token } from '@conrack/core';

/** A line once its command is picked. */
export type Routed = Pick<CliRequest, 'command' | 'args' | 'route'>;

/** Where these words lead, as far as they go. */
export async function routeOf({ app }: CliRequest, words: readonly string[]): Promise<Routed> {
  // With no word yet, routing would only load a default command that may never run.
  const routed = words.length ? await app.services.router?.route(app, words) : undefined;
  return routed ?? { command: app, args: words, route: undefined };
}

/** The parser's tokens for a command's words. With no parser there are none. */
export function tokensOf({ command, args, route }: Routed): Token[] {
  const tokens: Token[] = [];
  const collect = (token: Token): void => void tokens.push(token);
  command.services.syntax?.read(command, args, collect, route);
  return tokens;
}
