import { createInterface, type Interface } from 'node:readline';
import { PassThrough } from 'node:stream';
import type { ReadStream, WriteStream } from 'node:tty';
import type { Host, RawTerminal } from '@conrack/core';

const CTRL_C = 3;
const CTRL_D = 4;
const TAB = 9;
const LF = 10;
const CR = 13;
const ENDING_KEYS = [CTRL_C, CTRL_D, LF, CR];

/** Text so far from a control character that it is no part of a key's escape sequence, or else one character. */
const PASTED_TEXT_OR_CHARACTER = /(?<=\P{Cc}{16})(\P{Cc}+)|./gsu;

/** How the reading of a line ended: with Enter, with Ctrl-C, or with no more to come. */
type Entry = { readonly kind: 'line' | 'interrupt'; readonly text: string } | { readonly kind: 'end' };

/** What Tab makes of the text before the cursor. */
export interface TabResult {
  readonly text: string;
  /** Candidates to show under the line. */
  readonly listing?: string;
}

interface EditorSettings {
  readonly prompt: string;
  /** Oldest first. */
  readonly history?: readonly string[];
  /** Ends the reading. */
  readonly signal: AbortSignal;
  /** Hears a Ctrl-C that comes as a signal and not as a key. */
  readonly onInterrupt?: Host['onInterrupt'];
  /** Never rejects. */
  readonly complete?: ((before: string) => Promise<TabResult>) | undefined;
  /** Is given a function that shows text without spoiling the line, for as long as the reading lasts. */
  readonly onOpen?: (show: (text: string) => void) => void;
}

/** A tab with text right behind it was pasted, not pressed. */
function isPressedTab(bytes: Buffer, at: number): boolean {
  const following = bytes[at + 1];
  return bytes[at] === TAB && (following === undefined || following === TAB || ENDING_KEYS.includes(following));
}

/** Divides input at the first key that may end the line, or that asks for completion. CRLF is one key. */
function splitAtKey(bytes: Buffer, canComplete: boolean): { before: Buffer; key: number | undefined; after: Buffer } {
  const at = bytes.findIndex((key, place) => ENDING_KEYS.includes(key) || (canComplete && isPressedTab(bytes, place)));
  if (at < 0) return { before: bytes, key: undefined, after: Buffer.alloc(0) };
  const key = bytes[at];
  const keyLength = key === CR && bytes[at + 1] === LF ? 2 : 1;
  return { before: bytes.subarray(0, at), key, after: bytes.subarray(at + keyLength) };
}

const moveLeft = (editor: Interface): void => editor.write(null, { name: 'left' });
const moveToEnd = (editor: Interface): void => editor.write(null, { name: 'e', ctrl: true });
const deleteToStart = (editor: Interface): void => editor.write(null, { name: 'u', ctrl: true });

/** Prints under the line that is being edited, and then draws the line again, with the cursor where it was. */
function showUnderLine(editor: Interface, output: WriteStream, text: string): void {
  const afterCursor = editor.line.slice(editor.cursor);
  moveToEnd(editor);
  const { rows } = editor.getCursorPos();
  // readline redraws from as many rows up as the line takes, so they are left free under the text.
  output.write(`\n${text}${'\n'.repeat(rows)}`);
  editor.prompt(true);
  for (const _character of afterCursor) moveLeft(editor);
}

/**
 * Reads one line with node:readline, and then lets go of the terminal, so that a command finds it as a shell would
 * leave it. readline is handed only the keys up to the line's end: the rest of a paste stays for the next reader.
 */
export function readLine(terminal: RawTerminal, settings: EditorSettings): Promise<Entry> {
  const { prompt, history = [], signal, onInterrupt, complete, onOpen } = settings;
  const input = terminal.input as ReadStream;
  const output = terminal.output as WriteStream;
  if (signal.aborted || input.readableEnded || input.destroyed) return Promise.resolve({ kind: 'end' });

  const editorInput = Object.assign(new PassThrough(), {
    setRawMode(isRaw: boolean): void {
      if (!input.destroyed) input.setRawMode?.(isRaw);
    },
  });
  const editor = createInterface({ input: editorInput, output, prompt, terminal: true, history: history.toReversed() });
  const decoder = new TextDecoder();
  let isFinished = false;

  /**
   * Given several characters at once, some releases of readline put them at the end of the line, wherever the cursor
   * is. So keys go singly, but for the bulk of a paste, where that would take quadratic time.
   */
  function feedEditor(bytes: Buffer): void {
    const text = decoder.decode(bytes, { stream: true });
    for (const [character, pastedText] of text.matchAll(PASTED_TEXT_OR_CHARACTER)) {
      if (pastedText) editor.write(pastedText);
      else editorInput.emit('data', Buffer.from(character));
    }
  }

  /** readline would stop only this process, and a parent such as npm would then keep the terminal from the shell. */
  function onCtrlZ(): void {
    // A fake terminal has no descriptor, and must not stop the tests that use it.
    if ((input as { fd?: number }).fd !== 0) return;
    editorInput.setRawMode(false);
    process.kill(0, 'SIGTSTP');
    editorInput.setRawMode(true);
    output.write('\n'.repeat(editor.getCursorPos().rows));
    editor.prompt(true);
  }

  /** Further keys wait until the completion is in place. */
  async function onTab(): Promise<void> {
    input.pause();
    const before = editor.line.slice(0, editor.cursor);
    const result = await complete?.(before);
    if (isFinished || !result) return;
    if (result.listing) showUnderLine(editor, output, result.listing);
    if (result.text !== before) {
      deleteToStart(editor);
      editor.write(result.text);
    }
    input.resume();
  }

  function onData(data: Buffer | string): void {
    let unread: Buffer = Buffer.from(data);
    while (unread.length && !isFinished) {
      const { before, key, after } = splitAtKey(unread, complete !== undefined);
      unread = after;
      feedEditor(before);
      if (key === TAB) {
        void onTab();
        break;
      }
      if (key !== undefined) editorInput.emit('data', Buffer.of(key === LF ? CR : key));
    }
    if (unread.length) input.unshift(unread);
  }

  return new Promise((resolve) => {
    const releaseInterrupt = onInterrupt?.(onCtrlC);

    function finish(entry: Entry): void {
      if (isFinished) return;
      isFinished = true;
      releaseInterrupt?.();
      signal.removeEventListener('abort', onEnd);
      editor.close();
      input.off('data', onData).off('end', onEnd).off('error', onEnd).off('close', onEnd).pause();
      resolve(entry);
    }

    function onEnd(): void {
      finish({ kind: 'end' });
    }

    function onCtrlC(): void {
      const text = editor.line;
      moveToEnd(editor);
      deleteToStart(editor);
      finish({ kind: 'interrupt', text });
    }

    editor.on('line', (text) => finish({ kind: 'line', text }));
    editor.on('close', onEnd);
    editor.on('SIGINT', onCtrlC);
    editor.on('SIGTSTP', onCtrlZ);
    onOpen?.((text) => showUnderLine(editor, output, text));
    signal.addEventListener('abort', onEnd);
    editor.prompt();
    input.on('data', onData).on('end', onEnd).on('error', onEnd).on('close', onEnd).resume();
  });
}
