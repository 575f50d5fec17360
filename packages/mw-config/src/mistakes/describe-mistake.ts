import type { Mistake } from './mistake.js';

/** The English for each mistake: one sentence, or one for each format where the cure differs. */
const SENTENCES: Readonly<Record<Mistake, string | Readonly<Record<string, string>>>> = {
  'unknown-escape': 'unknown escape in a string; write each backslash twice',
  'escaped-quote': 'a backslash hides the closing quote; write each backslash twice',
  'open-string': 'a string is not closed on its line; add the closing quote',
  'inner-quote': {
    JSON: 'a quote ends the text early; write a quote inside it as \\", or add a missing comma',
    YAML: 'a quote ends the text early; put all of the text in the other kind of quotes',
    TOML: 'a quote ends the text early; put all of the text in the other kind of quotes',
  },
  'single-quotes': 'text and keys take double quotes, not single ones',
  'bare-text': 'unexpected character; put text in double quotes',
  'bare-key': 'put the key in double quotes',
  'special-text': "put the value in quotes, since it holds ': ' or starts with a sign such as @, %, [ or {",
  literal: {
    JSON: 'write true, false and null in lower case, and put text in double quotes',
    TOML: 'write true and false in lower case, and put text in double quotes',
  },
  number: 'write a number as 7 or 0.5, with no leading zero or comma, and put text in double quotes',
  'missing-comma': 'a comma is missing before this item or key',
  'extra-comma': 'there is a comma too many; remove it',
  'missing-separator': {
    JSON: 'put a colon between a key and its value',
    YAML: 'put a colon and a space between a key and its value',
    TOML: "put '=' between a key and its value, and keep both on one line",
  },
  'missing-value': 'a key has no value; give it one, or remove it',
  brackets: 'the brackets do not pair up; add the missing one, or remove the extra one',
  comment: {
    JSON: "start a comment with '//'",
    YAML: "start a comment with '#'",
    TOML: "start a comment with '#', and end a line with no ';'",
  },
  'odd-space': 'there is a no-break or invisible space; type an ordinary space in its place',
  tab: 'tab characters cannot indent a line; use spaces',
  indentation: 'the indentation is wrong; start the keys or items of one level in the same column',
  'repeated-key': 'this key or table is already defined; keep only one',
  'env-file': 'this looks like a .env file; load it into the environment, or write the settings as JSON, YAML or TOML',
  'code-fence': 'remove the lines of ``` that were copied with the text',
  'code-page': 'the file is not UTF-8, so some letters may be read wrongly; save it as UTF-8',
  'curly-quotes': 'curly quotes do not quote text; use straight ones',
  'continued-line': 'a backslash does not continue a line; remove it, and keep a value on one line',
  'escape-in-path': 'a backslash starts an escape, so \\t is a tab and \\n a line break; write each backslash twice',
  'leading-zero': 'a number with a leading zero is read as decimal; remove the zero, or write octal as 0o755',
  'hash-value': "'#' starts a comment, so the key has no value; put the value in quotes",
  'swallowed-secret': 'the value runs on into a secret; give each key its own line, a colon and a space',
};

/** What is wrong, and what to change. */
export function describeMistake({ mistake, format }: { mistake: Mistake; format: string }): string {
  const sentence = SENTENCES[mistake];
  return typeof sentence === 'string' ? sentence : (sentence[format] ?? mistake);
}
