import { type CliRequest, type CliResponse, stream, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { childEnv, findProgram } from '../child/find-program.js';
import { runInPlaceOfApp } from '../child/in-place.js';

/** The response of the program that this word names, if there is one. */
export function runExternal(request: CliRequest, word: string): CliResponse | undefined {
  const { app, args, cwd } = request;
  const env = childEnv(request);
  const command = word && findProgram(`${app.name}-${word}`, env);
  if (!command) return undefined;
  // The app's options cannot reach another program, and that program may read the same flags in another way.
  if (args[0] !== word) {
    const message = `${quote(word)} is a program of its own, which gets only the words after it; type it first`;
    throw new UsageError({ code: 'unknown-option', message, position: 0 });
  }
  return stream(({ write }) => runInPlaceOfApp(request, { command, args: args.slice(1), cwd, env }, write));
}
