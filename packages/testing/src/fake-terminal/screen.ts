import type { Terminal } from '@xterm/headless';

export interface Screen {
  readonly draw: (data: string | Uint8Array) => void;
  /** The text that a person would see, with all that has scrolled off. */
  readonly read: () => Promise<string>;
}

const SCROLLBACK = 10_000;

async function loadEmulator(cols: number, rows: number): Promise<Terminal> {
  const { default: xterm } = await import('@xterm/headless');
  return new xterm.Terminal({ cols, rows, scrollback: SCROLLBACK, convertEol: true, allowProposedApi: true });
}

function textOf({ buffer: { active } }: Terminal): string {
  let text = '';
  for (let row = 0; row < active.length; row++) {
    const line = active.getLine(row);
    // A line that the terminal wrapped is one line again, so that a search does not depend on the width.
    if (row > 0 && !line?.isWrapped) text += '\n';
    text += line?.translateToString(true);
  }
  return text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();
}

/** A terminal's output side. The emulator is loaded, and given what was drawn, only when someone looks. */
export function createScreen(columns: number, rows: number): Screen {
  const undrawn: Uint8Array[] = [];
  let loading: Promise<Terminal> | undefined;
  return {
    draw(data) {
      undrawn.push(Buffer.from(data));
    },
    async read() {
      loading ??= loadEmulator(columns, rows);
      const terminal = await loading;
      await new Promise<void>((done) => terminal.write(Buffer.concat(undrawn.splice(0)), done));
      return textOf(terminal);
    },
  };
}
