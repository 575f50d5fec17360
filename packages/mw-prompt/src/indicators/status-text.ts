import { printable } from '@conrack/core/text';

/** How long a spinner shows each of its frames. */
export const FRAME_MS = 80;
const BAR_CELLS = 20;
/** More than any terminal's row holds. */
const MAX_TEXT_LENGTH = 999;

const UNICODE_GLYPHS = { frames: '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏', full: '█', empty: '░' };
const ASCII_GLYPHS = { frames: '|/-\\', full: '#', empty: '-' };

type Glyphs = typeof UNICODE_GLYPHS;

/** A bar or, with no total, a spinner. */
export interface Task {
  text: string;
  done: number;
  readonly total: number | undefined;
}

interface Layout {
  /** How many more tasks are under way. */
  readonly otherCount: number;
  readonly columns: number;
  readonly isAsciiOnly: boolean;
}

const spinnerFrame = ({ frames }: Glyphs): string =>
  frames.charAt(Math.floor(performance.now() / FRAME_MS) % frames.length);

/** How much of the work is done, from 0 to 1. */
function shareOf(done: number, total: number): number {
  if (total === 0) return 1;
  const share = done / total;
  return Number.isNaN(share) ? 0 : Math.min(Math.max(share, 0), 1);
}

function bar(share: number, { full, empty }: Glyphs): string {
  const cells = full.repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS, empty);
  const percent = String(Math.floor(share * 100)).padStart(3);
  return `${cells} ${percent}%`;
}

/** The most columns that a character may take. None before U+1100 is wide, and nor are the glyphs drawn here. */
const widthOf = (character: string): number => (character < '\u1100' || /[█░\u2800-\u28ff]/.test(character) ? 1 : 2);

/** Cuts text to a width. It errs on the short side, since a line that wraps could not be erased. */
function clip(text: string, columns: number): string {
  let kept = '';
  let used = 0;
  for (const character of text) {
    used += widthOf(character);
    if (used > columns) break;
    kept += character;
  }
  return kept;
}

/** What the status line shows of a task just now. */
export function statusText({ text, done, total }: Task, { otherCount, columns, isAsciiOnly }: Layout): string {
  const glyphs = isAsciiOnly ? ASCII_GLYPHS : UNICODE_GLYPHS;
  const gauge = total === undefined ? spinnerFrame(glyphs) : bar(shareOf(done, total), glyphs);
  const others = otherCount ? `(+${otherCount}) ` : '';
  return clip(`${gauge} ${others}${printable(text.slice(0, MAX_TEXT_LENGTH))}`, columns);
}
