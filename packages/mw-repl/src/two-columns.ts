import { printable } from '@conrack/core/text';

/** A longer name juts out, so that it does not push every description aside. */
const MAX_NAME_WIDTH = 40;

export interface Row {
  readonly name: string;
  readonly description: string | undefined;
}

/** Lays out names, each with the first line of its description. */
export function twoColumns(rows: readonly Row[]): string {
  let width = 0;
  for (const { name } of rows) {
    if (name.length <= MAX_NAME_WIDTH) width = Math.max(width, name.length);
  }
  const lines = rows.map(({ name, description = '' }) => {
    const [summary] = description.split('\n', 1);
    return printable(`  ${name.padEnd(width)}  ${summary}`.trimEnd());
  });
  return lines.map((line) => `${line}\n`).join('');
}
