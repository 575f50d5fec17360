import { decodeText, parseJson, type Tree } from '@conrack/core/files';
import { buffer, fs, path } from '../node-builtins.js';
import { isObject, messageOf, StackConfigError } from '../stack-config-error.js';

function readBytes(file: string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (cause) {
    throw new StackConfigError(file, `cannot be read: ${messageOf(cause)}`, cause);
  }
}

/** Whether a file is in a code page, such as Windows-1252. JSON in UTF-16 always has a zero byte. */
const isInCodePage = (bytes: Buffer): boolean => !buffer.isUtf8(bytes) && !bytes.includes(0);

/** No file says which code page it is in, and a guess would garble the settings. */
function codePageProblem(bytes: Buffer): string {
  const lines = bytes.toString('latin1').split('\n');
  const index = lines.findIndex((line) => !buffer.isUtf8(Buffer.from(line, 'latin1')));
  return `line ${index + 1} is not UTF-8; save the file as UTF-8`;
}

function plainValue(tree: Tree): unknown {
  if (tree.kind === 'list') return tree.items.map(plainValue);
  if (tree.kind === 'mapping')
    return Object.fromEntries(tree.entries.map(({ key, value }) => [key, plainValue(value)]));
  const { text, isBare } = tree;
  if (!isBare) return text;
  // `Number` reads hexadecimal and octal, but not after a sign.
  return /^-?0[xo]/.test(text) ? Number(text.replace('-', '')) * (text[0] === '-' ? -1 : 1) : JSON.parse(text);
}

function parseLeniently(text: string, file: string): unknown {
  try {
    const tree = parseJson(text);
    return tree && plainValue(tree);
  } catch (error) {
    throw new StackConfigError(file, `bad JSON at ${messageOf(error)}`);
  }
}

function parse(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const value = parseLeniently(text, file);
    const isReadByNpm = /^\.?package(-lock)?\.json$/.test(path.basename(file));
    if (value === undefined || !isReadByNpm) return value;
    throw new StackConfigError(file, 'bad JSON: npm allows no comments or trailing commas in this file');
  }
}

/** Throws if a file is in a code page, whose text would be garbled if it were read and written back. */
export function checkRewritable(file: string): void {
  const bytes = readBytes(file);
  if (isInCodePage(bytes)) throw new StackConfigError(file, codePageProblem(bytes));
}

/** Reads a file that holds a JSON object, in UTF-8 or UTF-16, with or without a byte-order mark. */
export function readJson(file: string): object {
  const bytes = readBytes(file);
  const hasCodePage = isInCodePage(bytes);
  if (hasCodePage && path.basename(file) !== 'package.json') throw new StackConfigError(file, codePageProblem(bytes));

  const text = decodeText(bytes);
  if (text === undefined) throw new StackConfigError(file, 'is not text; save it as UTF-8');
  const value = parse(text, file);
  if (!isObject(value)) throw new StackConfigError(file, 'holds no JSON object; write { ... }');

  // Node accepts a package.json in a code page, so that matters only where the stack has text beyond ASCII.
  if (hasCodePage && /[^ -~]/.test(JSON.stringify(value.conrack ?? ''))) {
    throw new StackConfigError(file, codePageProblem(bytes));
  }
  return value;
}
