// V8 ends the process when its heap is full, so what a file's words will take is estimated first. The figures are bytes
// of heap for a whole run, measured on Node 20 and rounded up.
const COST_PER_PART = 36;
const COST_PER_CHARACTER = 4;

/** A comment, or the quoted or plain part of a word. */
const PARTS = /(?<!\S)#.*|"[^"]*"|'[^']*'|[^\s"']+/g;

/** About how many bytes of heap it takes to split a text into words, and then to parse those. */
export function memoryCost(text: string): number {
  let total = 0;
  for (const [part] of text.matchAll(PARTS)) {
    if (part[0] !== '#') total += COST_PER_PART + part.length * COST_PER_CHARACTER;
  }
  return total;
}
