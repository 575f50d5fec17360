// A secret such as a private key has several lines. If the first line break ended the answer, the other lines would go
// to the next question, the REPL or the shell, which show them and run them.

/** What a terminal puts around a paste, once it has been asked to. */
const START = '\x1b[200~';
const END = '\x1b[201~';
const CTRL_C = '\x03';

/** Where the terminal does not mark a paste, it is over after this much silence. */
const SILENCE_MS = 30;

/** The line editor would take a control character for a key. These 32 code points, which no text has, stand in. */
const FIRST_STAND_IN = 0xfdd0;

const withStandIns = (text: string): string =>
  text.replace(/[^ -\uffff]/g, (control) => String.fromCharCode(FIRST_STAND_IN + control.charCodeAt(0)));

/** A hidden answer as it was pasted, less the line breaks at its end. */
export function pastedText(answer: string): string {
  const text = answer.replace(/[\ufdd0-\ufdef]/g, (each) => String.fromCharCode(each.charCodeAt(0) - FIRST_STAND_IN));
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return text.slice(0, end);
}

interface Paste {
  text: string;
  /** The terminal says where it starts and ends. */
  readonly isMarked: boolean;
}

/** Stands between the keyboard and one hidden prompt, and makes the lines of a paste a part of its answer. */
export class PasteReader {
  readonly #onKeys: (keys: Buffer) => void;
  readonly #decoder = new TextDecoder();
  /** The paste that is arriving. */
  #paste: Paste | undefined;
  #hasSeveralLines = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(onKeys: (keys: Buffer) => void) {
    this.#onKeys = onKeys;
  }

  add(data: Buffer): void {
    this.#read(this.#decoder.decode(data, { stream: true }));
  }

  /** Passes on what has arrived of a paste. */
  flush(): void {
    const paste = this.#paste;
    this.discard();
    if (!paste) return;
    const text = paste.text.replace(/\r\n?/g, '\n');
    const [line = '', rest = ''] = text.split(/\n+/, 2);
    this.#hasSeveralLines ||= rest !== '';
    if (this.#hasSeveralLines) this.#send(withStandIns(text));
    // One line is answered by its own line break, as if typed. Unmarked, it may be typed keys that came together.
    else this.#send((paste.isMarked ? withStandIns(line) : line) + (line === text ? '' : '\r'));
  }

  discard(): void {
    clearTimeout(this.#timer);
    this.#paste = undefined;
  }

  #read(text: string): void {
    const start = this.#paste?.isMarked ? -1 : text.indexOf(START);
    if (start >= 0) {
      this.flush();
      this.#send(text.slice(0, start));
      this.#paste = { text: '', isMarked: true };
      this.#read(text.slice(start + START.length));
      return;
    }
    // A key comes by itself, so a line break that comes together with text was pasted.
    if (/[\r\n]/.test(text) && /[^\r\n]/.test(text)) this.#paste ??= { text: '', isMarked: false };
    if (text.includes(CTRL_C)) {
      this.discard();
      this.#send(CTRL_C);
    } else if (this.#paste) this.#continuePaste(this.#paste, text);
    else this.#send(text);
  }

  #continuePaste(paste: Paste, text: string): void {
    paste.text += text;
    if (!paste.isMarked) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.flush(), SILENCE_MS);
      return;
    }
    const end = paste.text.indexOf(END);
    if (end < 0) return;
    const after = paste.text.slice(end + END.length);
    paste.text = paste.text.slice(0, end);
    this.flush();
    this.#read(after);
  }

  #send(keys: string): void {
    if (keys) this.#onKeys(Buffer.from(keys));
  }
}
