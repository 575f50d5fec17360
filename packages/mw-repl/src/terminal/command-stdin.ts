import type { ReadStream } from 'node:tty';
import type { Host, RawTerminal, Write } from '@conrack/core';
import type { Session } from '../session.js';
import { Keyboard, moveToFreshRow } from './keyboard.js';
import { readLine } from './line-editor.js';

/** The most characters of an unfinished line of output that are drawn again in front of what is typed. */
const MAX_PROMPT_LENGTH = 999;

interface Controls {
  /** Aborts when the command is cancelled. */
  readonly cancelled: AbortSignal;
  /** Aborts when the command has ended, or is no longer waited for. */
  readonly ended: AbortSignal;
  /** Hears a Ctrl-C that is typed while the command reads. */
  readonly onInterrupt: () => void;
}

/** What stands after the last line ending, once `data` has followed `before`. Bytes cannot be drawn again. */
function unfinishedLine(before: string, data: string | Uint8Array): string {
  if (typeof data !== 'string') return '';
  const text = (before + data.slice(-MAX_PROMPT_LENGTH)).slice(-MAX_PROMPT_LENGTH);
  return text.slice(text.lastIndexOf('\n') + 1);
}

/**
 * A stdin for one command, made of typed lines. The process's own would end for good at Ctrl-D, and the REPL with it.
 * The command's output must go through `write`, so that its own question stays in front of what is typed.
 */
export function openCommandStdin(
  session: Session,
  terminal: RawTerminal,
  { cancelled, ended, onInterrupt }: Controls,
): { readonly stdin: AsyncIterable<string>; readonly host: Host; readonly write: Write } {
  const { request } = session;
  let prompt = '';
  let keyboard: Keyboard | undefined;

  const write: Write = (chunk) => {
    if (chunk.data.length && request.terminal[chunk.stream]) prompt = unfinishedLine(prompt, chunk.data);
    return session.write(chunk);
  };

  async function readTypedLine(signal: AbortSignal): Promise<string | undefined> {
    await request.host.flush?.();
    if (signal.aborted) return undefined;
    if (!prompt) moveToFreshRow(terminal, request);
    const entry = await readLine(terminal, { prompt, signal });
    if (entry.kind !== 'end' || !signal.aborted) prompt = '';
    if (entry.kind === 'interrupt') onInterrupt();
    return entry.kind === 'line' ? `${entry.text}\n` : undefined;
  }

  async function* typedLines(): AsyncGenerator<string> {
    while (true) {
      const line = await readTypedLine(ended);
      cancelled.throwIfAborted();
      if (line === undefined) return;
      yield line;
    }
  }

  function openTerminal(): RawTerminal {
    keyboard ??= new Keyboard(terminal.input as ReadStream, readTypedLine, ended);
    return { input: keyboard, output: terminal.output };
  }

  // Ctrl-C must not pass for the end of the input, or the command would act on half of it.
  cancelled.addEventListener('abort', () => keyboard?.stopReading());

  return { stdin: typedLines(), host: { ...request.host, openTerminal }, write };
}
