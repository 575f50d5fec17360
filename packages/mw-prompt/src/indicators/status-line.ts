import type { Chunk, CliRequest } from '@conrack/core';
import { printable } from '@conrack/core/text';
import type { Progress } from './indicators.js';
import { isWatched } from './watched.js';

const ERASE = '\r\x1b[K';
const FRAME_MS = 80;
const BAR_CELLS = 20;

/** Starts a bar or, with no total, a spinner. */
export type Start = (text: string, total: number | undefined) => Progress;

interface Task {
  text: string;
  done: number;
  readonly total: number | undefined;
}

function gauge({ done, total }: Task, isPlain: boolean): string {
  if (total === undefined) {
    const frames = isPlain ? '|/-\\' : '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
    return frames[Math.floor(performance.now() / FRAME_MS) % frames.length] as string;
  }
  const share = total === 0 ? 1 : Math.min(Math.max(done / total || 0, 0), 1);
  const bar = (isPlain ? '#' : '█').repeat(share * BAR_CELLS).padEnd(BAR_CELLS, isPlain ? '-' : '░');
  return `${bar} ${`${Math.floor(share * 100)}`.padStart(3)}%`;
}

/** Cuts text to a width. It errs on the short side, since a line that wraps could not be erased. */
function clip(text: string, columns: number): string {
  let kept = '';
  let used = 0;
  for (const character of text) {
    used += character < '\u1100' || /[█░\u2800-\u28ff]/.test(character) ? 1 : 2;
    if (used > columns) break;
    kept += character;
  }
  return kept;
}

/** Another request's status line, which shares the terminal, ends by erasing itself. */
const endsLine = ({ data }: Chunk): boolean =>
  typeof data === 'string' ? data.endsWith('\n') || data.endsWith(ERASE) : data.at(-1) === 10;

const ignore = (): void => {};

/**
 * The terminal's last line, which shows the newest of a request's spinners and bars and gives way to all output.
 * It neither hides the cursor nor changes the terminal's mode, so that no ending, SIGKILL included, leaves anything to
 * restore. clack's spinner does both, and exits the process on Ctrl-C.
 */
export function openStatusLine(request: CliRequest): Start {
  if (!isWatched(request)) return () => ({ update: ignore, advance: ignore, stop: ignore });
  const { host, terminal, env, signal, onClose } = request;
  const output = host.openTerminal?.()?.output;
  const columns = (): number => output?.columns || terminal.columns || 80;
  const tasks = new Set<Task>();
  let timer: ReturnType<typeof setInterval> | undefined;
  let shown = '';
  let drawnAt = 0;
  let isMidLine = false;
  let isSending = false;
  let isOver = signal.aborted;

  function send(text: string): void {
    isSending = true;
    host.notify(text);
    isSending = false;
  }

  function erase(): void {
    if (shown) send(ERASE);
    shown = '';
  }

  function draw(): void {
    const task = isOver ? undefined : [...tasks].at(-1);
    drawnAt = performance.now();
    if (!task) {
      clearInterval(timer);
      timer = undefined;
      erase();
      return;
    }
    timer ??= setInterval(draw, FRAME_MS);
    // A spinner must not keep a stuck command alive.
    timer.unref?.();
    if (isMidLine) return;
    const others = tasks.size > 1 ? `(+${tasks.size - 1}) ` : '';
    const text = `${gauge(task, env.TERM === 'linux')} ${others}${printable(task.text.slice(0, 999))}`;
    // Room is left for the ^C that the terminal echoes.
    const frame = clip(text, columns() - 3);
    if (frame !== shown) send(ERASE + frame);
    shown = frame;
  }

  /** Work that never yields gives the timer no turn. */
  const drawIfDue = (): void => {
    if (performance.now() - drawnAt >= FRAME_MS) draw();
  };

  const end = (): void => {
    isOver = true;
    draw();
  };

  // Earlier output may have left a line unfinished. A row's worth of spaces moves on to the next only if it did.
  if (!isOver) send(`${' '.repeat(columns())}${ERASE}`);
  const stopListening = host.onOutput?.((chunk) => {
    if (isSending || !chunk.data.length || !terminal[chunk.stream]) return;
    erase();
    isMidLine = !endsLine(chunk);
  });
  signal.addEventListener('abort', end);
  onClose(() => {
    end();
    signal.removeEventListener('abort', end);
    stopListening?.();
  });

  return (text, total) => {
    const task: Task = { text: String(text), done: 0, total };
    tasks.add(task);
    draw();
    return {
      update(changed) {
        task.text = String(changed);
        drawIfDue();
      },
      advance(amount = 1) {
        task.done += amount;
        drawIfDue();
      },
      stop(last) {
        if (!tasks.delete(task) || isOver) return;
        erase();
        if (last) host.notify(`${isMidLine ? '\n' : ''}${printable(last)}\n`);
        draw();
      },
    };
  };
}
