/** Numbered lines. The numbers survive a middleware that changes case, indents or colours. */
export interface Lines {
  readonly all: readonly string[];
  readonly text: string;
  /** How many of them `output` holds. Where it has reworded them all, its length tells. */
  readonly foundIn: (output: string) => number;
}

export function numbered(base: number, count: number): Lines {
  const marks = Array.from({ length: count }, (_, index) => String(base + index));
  const all = marks.map((mark) => `line ${mark} of the probe\n`);
  const text = all.join('');
  return {
    all,
    text,
    foundIn: (output) =>
      marks.filter((mark) => output.includes(mark)).length || (output.length > text.length / 2 ? count : 0),
  };
}
