import type { Chunk, CliRequest } from '@conrack/core';
import { printable } from '@conrack/core/text';
import type { Progress } from './indicators.js';
import type { LastLine } from './last-line.js';
import { FRAME_MS, statusText, type Task } from './status-text.js';

const ERASE = '\r\x1b[K';
const LF = 10;
/** Left free for the ^C that the terminal echoes. */
const SPARE_COLUMNS = 3;

export interface StatusLine {
  /** Starts a bar or, with no total, a spinner. */
  readonly start: (text: string, total: number | undefined) => Progress;
}

function endsLine({ data }: Chunk): boolean {
  if (typeof data !== 'string') return data.at(-1) === LF;
  // Another request's status line, which shares the terminal, ends by erasing itself.
  return data.endsWith('\n') || data.endsWith(ERASE);
}

/**
 * The terminal's last line, which shows the newest of a request's spinners and bars and gives way to all output.
 * It neither hides the cursor nor changes the terminal's mode, so that no ending, SIGKILL included, leaves anything to
 * restore. clack's spinner does both, and exits the process on Ctrl-C.
 */
export function openStatusLine(request: CliRequest, lastLine: LastLine): StatusLine {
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
    const task = isOver || lastLine.isAsking ? undefined : [...tasks].at(-1);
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
    const frame = statusText(task, {
      otherCount: tasks.size - 1,
      columns: columns() - SPARE_COLUMNS,
      isAsciiOnly: env.TERM === 'linux',
    });
    if (frame !== shown) send(ERASE + frame);
    shown = frame;
  }

  /** Work that never yields gives the timer no turn. */
  function drawIfDue(): void {
    if (performance.now() - drawnAt >= FRAME_MS) draw();
  }

  function end(): void {
    isOver = true;
    draw();
  }

  // Earlier output may have left a line unfinished. A row's worth of spaces moves on to the next only if it did.
  if (!isOver && !lastLine.isAsking) send(`${' '.repeat(columns())}${ERASE}`);
  const stopListening = host.onOutput?.((chunk) => {
    if (isSending || !chunk.data.length || !terminal[chunk.stream]) return;
    erase();
    isMidLine = !endsLine(chunk);
  });
  lastLine.redraws.add(draw);
  signal.addEventListener('abort', end);
  onClose(() => {
    end();
    lastLine.redraws.delete(draw);
    signal.removeEventListener('abort', end);
    stopListening?.();
  });

  function start(text: string, total: number | undefined): Progress {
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
      stop(lastText) {
        const wasRunning = tasks.delete(task);
        if (!wasRunning || isOver) return;
        erase();
        if (lastText) host.notify(`${isMidLine ? '\n' : ''}${printable(lastText)}\n`);
        draw();
      },
    };
  }

  return { start };
}
