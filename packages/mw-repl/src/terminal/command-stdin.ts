import type { RawTerminal, Write } from '@conrack/core';
import type { Session } from '../session.js';
import { moveToFreshRow } from './fresh-row.js';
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
): { readonly stdin: AsyncIterable<string>; readonly write: Write } {
  const { request } = session;
  let prompt = '';

  const write: Write = (chunk) => {
    if (chunk.data.length && request.terminal[chunk.stream]) prompt = unfinishedLine(prompt, chunk.data);
    return session.write(chunk);
  };

  async function* typedLines(): AsyncGenerator<string> {
    while (true) {
      await request.host.flush?.();
      if (!prompt && !ended.aborted) moveToFreshRow(terminal, request);
      const entry = await readLine(terminal, { prompt, signal: ended });
      prompt = '';
      if (entry.kind === 'end') return;
      if (entry.kind === 'interrupt') onInterrupt();
      cancelled.throwIfAborted();
      yield `${entry.text}\n`;
    }
  }

  return { stdin: typedLines(), write };
}
