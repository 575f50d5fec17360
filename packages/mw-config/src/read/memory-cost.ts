// V8 ends the process when its heap is full, so what a text will take is estimated first, from its punctuation. The
// figures are bytes of heap for a whole run, measured on Node 20 with files that repeat one form, and rounded up.
import { MAX_VALUES } from './bad-text.js';
import type { Format } from './parse-text.js';

/** For each byte of a file, as it becomes text or is copied. */
export const TEXT_COST = 2;

/** What each pattern costs. Where two match, the first counts. */
type Costs = readonly (readonly [pattern: RegExp, bytes: number])[];

interface FormatCosts {
  /** What makes a parser build a string piece by piece. */
  readonly pieces: Costs;
  /** What makes a value, unless it stands in a comment or a string. */
  readonly marks: Costs;
  /** Those comments and strings. Their repeats are bounded, since each takes room on the pattern's stack. */
  readonly texts: readonly RegExp[];
}

/** The JSON and TOML readers stop at the limit on values, and then have the better reason to give. */
const MOST_FOR_VALUES = MAX_VALUES * 900;

const IN_DOUBLE_QUOTES = /(?<![\w\\])"[^"\\\n]*(?:\\.[^"\\\n]*){0,500000}"/;
const IN_SINGLE_QUOTES = /(?<!\w)'[^'\n]*'/;
const YAML_BLOCK = /(?<= )[|>][+-]?\n(?<indent> +).*(?:\n+\k<indent>.*){0,500000}/;

const COSTS: Readonly<Record<Format, FormatCosts>> = {
  JSON: {
    pieces: [],
    marks: [
      [/,/, 85],
      [/:/, 135],
      [/[[{]/, 230],
    ],
    texts: [IN_DOUBLE_QUOTES, /\/\/.*/],
  },
  YAML: {
    pieces: [
      [/\\.(?=\\)/, 36],
      [/\\.|''|\n(?![\n#])/, 72],
    ],
    marks: [
      [/-(?=\s+(?:[^\s:]*:|[-?])\s)/, 230],
      [/-(?=\s)/, 75],
      [/[:?](?=\s)|(?<=["'\]}]):/, 195],
      [/---/, 220],
      [/[,&]/, 140],
      [/[[{]/, 350],
    ],
    texts: [IN_DOUBLE_QUOTES, IN_SINGLE_QUOTES, /(?<!\S)#.*/, YAML_BLOCK],
  },
  TOML: {
    pieces: [[/\\./, 80]],
    marks: [
      [/,/, 115],
      [/[=.]/, 440],
      [/^[ \t]*\[+/, 880],
      [/[[{]/, 220],
    ],
    // The dot of a fraction makes no table.
    texts: [/"""[\s\S]*?"""|'''[\s\S]*?'''/, IN_DOUBLE_QUOTES, IN_SINGLE_QUOTES, /#.*/, /\b\d+\.\d+(?=[ \t]*[,\n])/],
  },
};

function sum(text: string, costs: Costs, passedOver: readonly RegExp[] = []): number {
  if (!costs.length) return 0;
  const patterns = [...costs.map(([{ source }]) => `(${source})`), ...passedOver.map(({ source }) => source)];
  let total = 0;
  for (const match of text.matchAll(new RegExp(patterns.join('|'), 'gm'))) {
    total += costs.find((_cost, index) => match[index + 1])?.[1] ?? 0;
  }
  return total;
}

/** About how many bytes of heap it takes to read a text. */
export function parsingCost(text: string, format: Format): number {
  const { pieces, marks, texts } = COSTS[format];
  const values = Math.min(sum(text, marks, texts), format === 'YAML' ? Infinity : MOST_FOR_VALUES);
  return text.length * TEXT_COST + sum(text, pieces) + values;
}
