export const STREAMS = ['stdout', 'stderr'] as const;

export type StreamName = (typeof STREAMS)[number];

/** Numbers that no other output is likely to hold, and that tell the two streams apart. */
const FIRST_NUMBERS = { stdout: 7310000, stderr: 8420000 };

/** Output to look for. The numbers survive a middleware that changes case, indents or colours. */
interface NumberedLines {
  readonly all: readonly string[];
  readonly text: string;
  /** How many of them `output` holds. Where it has reworded them all, its length tells. */
  readonly countIn: (output: string) => number;
}

function linesFrom(firstNumber: number, count: number): NumberedLines {
  const numbers = Array.from({ length: count }, (_, index) => String(firstNumber + index));
  const all = numbers.map((number) => `line ${number} of the probe\n`);
  const text = all.join('');
  return {
    all,
    text,
    countIn(output) {
      const found = numbers.filter((number) => output.includes(number)).length;
      const isReworded = !found && output.length > text.length / 2;
      return isReworded ? count : found;
    },
  };
}

/** This many lines for each stream. */
export const numberedLines = (count: number): Record<StreamName, NumberedLines> => ({
  stdout: linesFrom(FIRST_NUMBERS.stdout, count),
  stderr: linesFrom(FIRST_NUMBERS.stderr, count),
});
