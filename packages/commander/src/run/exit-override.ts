// After `exitOverride()`, commander throws where it would exit. It has printed what it has to say by then.
import type { Command as Commander } from 'commander';

/** What `error()` has thrown. The author may give that any code. */
const printed = new WeakSet<object>();

export function watchErrors(command: Commander): void {
  const { error } = command;
  if (!error) return;
  command.error = (message, options) => {
    try {
      return error.call(command, message, options);
    } catch (thrown) {
      if (Object(thrown).message === message && 'exitCode' in Object(thrown)) printed.add(Object(thrown));
      throw thrown;
    }
  };
}

/** The exit code that commander has thrown. Any other error is thrown on, to be reported. */
export function exitCodeOf(error: unknown): number {
  const { name, code, exitCode } = Object(error);
  const isCommanders = /^commander\./.test(code) && !/Invalid(Option)?Argument/.test(name);
  if (!isCommanders && !printed.has(Object(error))) throw error;
  return exitCode & 255;
}
