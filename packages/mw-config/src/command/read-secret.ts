import type { ReadStream } from 'node:tty';
import type { CliRequest, RawTerminal } from '@conrack/core';

const ESCAPE = '\x1b';
/** What a terminal puts around a paste, between these two requests. */
const [MARK_PASTES, UNMARK_PASTES] = [`${ESCAPE}[?2004h`, `${ESCAPE}[?2004l`];
const [PASTE_START, PASTE_END] = [`${ESCAPE}[200~`, `${ESCAPE}[201~`];
const [CTRL_C, CTRL_D, CTRL_U] = ['\x03', '\x04', '\x15'];
const BACKSPACES = ['\x7f', '\b'];
/** What the marks of a paste and keys such as the arrows send. */
const SEQUENCES = new RegExp(`${ESCAPE}(?:\\[[\\d;]*|O)[@-~]`, 'g');

/** The text that is left after these keys. */
function textOf(keys: string): string {
  let characters: string[] = [];
  for (const key of keys.replace(SEQUENCES, '').replace(/\r\n?/g, '\n')) {
    if (BACKSPACES.includes(key)) characters.pop();
    else if (key === CTRL_U) characters = [];
    else if (key >= ' ' || key === '\n' || key === '\t') characters.push(key);
  }
  return characters.join('');
}

/** A line break inside a paste does not end the answer: the rest of a private key would go to the shell. */
const isAnswered = (keys: string): boolean =>
  /[\r\n]$/.test(keys) && keys.lastIndexOf(PASTE_START) <= keys.lastIndexOf(PASTE_END);

/** Asks with no echo. Undefined if the user cancels. */
function askHidden(terminal: RawTerminal, question: string, signal: AbortSignal): Promise<string | undefined> {
  const input = terminal.input as ReadStream;
  const wasRaw = Boolean(input.isRaw);
  const decoder = new TextDecoder();
  let keys = '';
  return new Promise((resolve) => {
    function finish(answer: string | undefined): void {
      input.off('data', onData).off('end', cancel).off('error', cancel).pause();
      signal.removeEventListener('abort', cancel);
      input.setRawMode?.(wasRaw);
      terminal.output.write(`${UNMARK_PASTES}\n`);
      resolve(answer);
    }
    const cancel = (): void => finish(undefined);
    function onData(data: Buffer | string): void {
      keys += decoder.decode(Buffer.from(data), { stream: true });
      if (keys.includes(CTRL_C) || keys.includes(CTRL_D)) cancel();
      else if (isAnswered(keys)) finish(textOf(keys));
    }
    input.setRawMode?.(true);
    input.on('data', onData).on('end', cancel).on('error', cancel).resume();
    signal.addEventListener('abort', cancel);
    terminal.output.write(MARK_PASTES + question);
  });
}

/** A secret from the keyboard or from stdin, less the line breaks at its end. Undefined if the user cancels. */
export async function readSecret(
  { host, stdin, terminal, signal }: CliRequest,
  question: string,
): Promise<string | undefined> {
  if (!terminal.stdin) return withoutLastBreaks(await stdin.text());
  const keyboard = host.openTerminal?.();
  // Read as plain input, the terminal would show what is typed.
  if (!keyboard) return '';
  await host.flush?.();
  signal.throwIfAborted();
  const answer = await askHidden(keyboard, question, signal);
  signal.throwIfAborted();
  return answer && withoutLastBreaks(answer);
}

const withoutLastBreaks = (text: string): string => text.replace(/(?<![\r\n])[\r\n]+$/, '');
