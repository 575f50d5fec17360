/** What a backslash and each character after it stand for inside `$'...'`. `\uXXXX` is the only other escape. */
export const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\', "'": "'" };
