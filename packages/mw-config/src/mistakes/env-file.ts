import { basename } from 'node:path';

/** How much of a file's start is judged. */
const MAX_JUDGED = 2000;

/** Whether a file is a list of environment variables, by its name or by the look of its lines. */
export function isEnvFile(path: string, text: string): boolean {
  const lines = text.slice(0, MAX_JUDGED).match(/^[ \t]*[^\s#].*/gm) ?? [];
  const [first = ''] = lines;
  const hasEnvName = /(^|\.)env(\.(?!toml$)|$)/.test(basename(path));
  if (/^export +\w+=/.test(first) || (hasEnvName && /^\w+ *=/.test(first))) return true;
  // The last line may be cut short.
  const wholeLines = text.length > MAX_JUDGED ? lines.slice(0, -1) : lines;
  return wholeLines.length > 0 && wholeLines.every((line) => /^[A-Z][A-Z\d_]*=/.test(line));
}
