/** Measures and breaks text by the columns that it takes on a terminal. */
export interface Ruler {
  readonly width: (text: string) => number;
  /** Breaks one line of text at spaces, and a word that is too long anywhere. */
  readonly breakLine: (line: string, width: number) => string[];
}

/** Moves lines to the right. An empty line stays empty. */
export function indent(lines: readonly string[], columns: number): string[] {
  return lines.map((line) => line && ' '.repeat(columns) + line);
}

/** Wraps text, keeping its own line breaks, and each line's indent on the lines that it runs on to. */
export function wrap(ruler: Ruler, text: string, width: number): string[] {
  return text.split('\n').flatMap((line) => {
    const body = line.trim();
    if (!body) return [''];
    const ownIndent = line.length - line.trimStart().length;
    const margin = ' '.repeat(Math.min(ownIndent, Math.floor(width / 2)));
    return ruler.breakLine(body, Math.max(1, width - margin.length)).map((part) => margin + part);
  });
}

/** Adds pieces after `lines`, each whole on one line where it can be. `paint` colours them once they are measured. */
export function appendPieces(
  ruler: Ruler,
  lines: readonly string[],
  pieces: readonly string[],
  width: number,
  paint: (text: string) => string,
): string[] {
  const result = [...lines];
  let used = result.length ? ruler.width(result.at(-1) as string) : Infinity;
  for (const piece of pieces) {
    const size = ruler.width(piece);
    if (used + 1 + size <= width) {
      result.push(`${result.pop()} ${paint(piece)}`);
      used += 1 + size;
    } else {
      const parts = wrap(ruler, piece, width);
      result.push(...parts.map(paint));
      used = ruler.width(parts.at(-1) as string);
    }
  }
  return result;
}
