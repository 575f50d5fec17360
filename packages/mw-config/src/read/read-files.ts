import { basename, extname } from 'node:path';
import { type CliRequest, UsageError } from '@conrack/core';
import { decodeText, findMisreadLine, fitsInHeap, readBytes } from '@conrack/core/files';
import { printable } from '@conrack/core/text';
import type { FoundFile } from '../find-files.js';
import type { Fault, Messages } from '../messages.js';
import type { Warn } from '../warnings.js';
import { BadTextError, MAX_BYTES, mistakeError } from './bad-text.js';
import { parsingCost, TEXT_COST } from './memory-cost.js';
import { type Format, formatOf, parseText } from './parse-text.js';
import type { Mapping } from './tree.js';

/** How much of a file's start is judged. */
const MAX_JUDGED = 2000;

/** Whether a file is a list of environment variables, by its name or by the look of its lines. */
function isEnvFile(path: string, text: string): boolean {
  const lines = text.slice(0, MAX_JUDGED).match(/^[ \t]*[^\s#].*/gm) ?? [];
  const [first = ''] = lines;
  const hasEnvName = /(^|\.)env(\.(?!toml$)|$)/.test(basename(path));
  if (/^export +\w+=/.test(first) || (hasEnvName && /^\w+ *=/.test(first))) return true;
  // The last line may be cut short.
  const wholeLines = text.length > MAX_JUDGED ? lines.slice(0, -1) : lines;
  return wholeLines.length > 0 && wholeLines.every((line) => /^[A-Z][A-Z\d_]*=/.test(line));
}

/** A file that has been read. */
export interface ConfigFile extends FoundFile {
  readonly tree: Mapping;
  readonly format: Format;
  /** It is a `.env` file that happens to be valid TOML. */
  readonly isEnv: boolean;
  /** Set where it gives secrets alone, or everything but them. */
  readonly secrets?: 'only' | 'none' | undefined;
}

const PROGRAM_EXTENSION = /^\.[cm]?[jt]s$/i;

/** Replaces a part at a time, since one `replace` with millions of matches takes hundreds of megabytes. */
function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  return text.replace(/.{1,65536}\n?/gs, (part) => part.split(/\r\n?/).join('\n'));
}

/** A file's text, with `\n` for every kind of line ending. */
export interface FileText {
  readonly text: string;
  /** The first line that seems to be in another code page than it was read in. */
  readonly misreadLine?: number | undefined;
}

/** The error for a file that cannot be used at all. */
export function cannotRead(path: string, fault: Fault, messages: Messages): UsageError {
  return new UsageError({ code: 'bad-file', message: messages.cannotRead({ file: printable(path), fault }) });
}

/** The text in a file's bytes. Throws `bad-file` if there is none. */
export function decodeFile(path: string, bytes: Uint8Array, messages: Messages): FileText {
  if (PROGRAM_EXTENSION.test(extname(path))) throw cannotRead(path, 'code', messages);
  if (bytes.length > MAX_BYTES) throw cannotRead(path, 'too-large', messages);
  if (!fitsInHeap(bytes.length * TEXT_COST)) throw cannotRead(path, 'no-memory', messages);
  const text = decodeText(bytes);
  if (text === undefined) throw cannotRead(path, 'not-text', messages);
  return { text: withLineFeeds(text), misreadLine: findMisreadLine(bytes) };
}

const atLine = (path: string, line: number, message: string): string => `${printable(path)}:${line}: ${message}`;

/** Reads a file's text, and warns if it seems to be in another code page. */
export async function readText(request: CliRequest, path: string, messages: Messages, warn: Warn): Promise<FileText> {
  const bytes = await readBytes(request, path, MAX_BYTES).catch(({ code = 'EIO' }: NodeJS.ErrnoException) => {
    throw cannotRead(path, code === 'ENOTDIR' ? 'ENOENT' : code, messages);
  });
  const fileText = decodeFile(path, bytes, messages);
  const { text, misreadLine } = fileText;
  if (misreadLine) {
    const message = messages.mistake({ mistake: 'code-page', format: formatOf(extname(path).toLowerCase(), text) });
    warn([() => atLine(path, misreadLine, message)]);
  }
  return fileText;
}

/** The error's cause, where that lies in the file as a whole and not at the place where a parser has given up. */
function causeOf(error: BadTextError, { text, misreadLine }: FileText, isEnv: boolean): BadTextError {
  if (error.flaw === 'too-deep' || error.flaw === 'too-many') return error;
  if (isEnv) return mistakeError('env-file', error.line);
  if (text.trimStart().startsWith('```')) return mistakeError('code-fence', error.line);
  // The second byte of a Japanese or Chinese character may be that of a backslash or a bracket.
  return error.line === misreadLine ? mistakeError('code-page', misreadLine) : error;
}

/** The keys and values in a file's text. Throws `bad-file` for a mistake in it. */
export async function parseFile(file: FoundFile, fileText: FileText, messages: Messages): Promise<ConfigFile> {
  const { path } = file;
  const { text } = fileText;
  const format = formatOf(extname(path).toLowerCase(), text);
  const isEnv = isEnvFile(path, text);
  if (!fitsInHeap(parsingCost(text, format))) throw cannotRead(path, 'no-memory', messages);
  try {
    return { ...file, format, isEnv, tree: await parseText(text, format) };
  } catch (error) {
    if (!(error instanceof BadTextError)) throw error;
    const { flaw, line, mistake } = causeOf(error, fileText, isEnv);
    const detail = mistake ? messages.mistake({ mistake, format }) : error.detail;
    throw new UsageError({ code: 'bad-file', message: atLine(path, line, messages.badText({ flaw, format, detail })) });
  }
}

/** Reads each file, and warns of those that it stands in for. Throws `bad-file` for one that cannot be used. */
export async function readFiles(
  request: CliRequest,
  found: readonly FoundFile[],
  messages: Messages,
  warn: Warn,
): Promise<ConfigFile[]> {
  const files: ConfigFile[] = [];
  for (const file of found) {
    const used = printable(file.path);
    warn(file.ignored.map((path) => () => messages.ignoredFile({ file: printable(path), used })));
    files.push(await parseFile(file, await readText(request, file.path, messages, warn), messages));
  }
  return files;
}
