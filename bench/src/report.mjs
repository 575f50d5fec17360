/** @param {(string | number)[]} cells */
export const row = (...cells) =>
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : cell)).join(' | ')} |`);

/**
 * Prints each entrant's median, and the ratio of each subject to it.
 * @param {string} title
 * @param {string} unit
 * @param {ReturnType<typeof import('./race.mjs').race>} result
 * @param {string[]} [subjects] by default the first entrant
 */
export function report(title, unit, result, subjects = result.names.slice(0, 1)) {
  console.log(`\n${title}\n`);
  row('', `median ${unit}`, ...subjects.map((subject) => `${subject} ÷ this`));
  row(...Array(2 + subjects.length).fill('---'));
  for (const name of result.names) {
    row(name, result.median(name), ...subjects.map((subject) => result.ratio(subject, name)));
  }
}
