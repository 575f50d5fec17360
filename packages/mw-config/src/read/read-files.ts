import { basename, extname } from 'node:path';
import { type CliRequest, UsageError } from '@conrack/core';
import { decodeText, findMisreadLine, readBytes } from '@conrack/core/files';
import { printable } from '@conrack/core/text';
import type { FoundFile } from '../find-files.js';
import type { Fault, Messages } from '../messages.js';
import { printWarnings } from '../warnings.js';
import { BadTextError, MAX_BYTES, mistakeError } from './bad-text.js';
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
}

const PROGRAM_EXTENSION = /^\.[cm]?[jt]s$/i;

/** Replaces a part at a time, since one `replace` with millions of matches takes hundreds of megabytes. */
function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  return text.replace(/.{1,65536}\n?/gs, (part) => part.split(/\r\n?/).join('\n'));
}

/** A file's text, with `\n` for every kind of line ending. */
interface FileText {
  readonly text: string;
  /** The first line that seems to be in another code page than it was read in. */
  readonly misreadLine: number | undefined;
}

async function readText(request: CliRequest, path: string, messages: Messages): Promise<FileText> {
  const cannotRead = (fault: Fault): UsageError =>
    new UsageError({ code: 'bad-file', message: messages.cannotRead({ file: printable(path), fault }) });
  if (PROGRAM_EXTENSION.test(extname(path))) throw cannotRead('code');
  const bytes = await readBytes(request, path, MAX_BYTES).catch(({ code = 'EIO' }: NodeJS.ErrnoException) => {
    throw cannotRead(code === 'ENOTDIR' ? 'ENOENT' : code);
  });
  if (bytes.length > MAX_BYTES) throw cannotRead('too-large');
  const text = decodeText(bytes);
  if (text === undefined) throw cannotRead('not-text');
  return { text: withLineFeeds(text), misreadLine: findMisreadLine(bytes) };
}

/** The error's cause, where that lies in the file as a whole and not at the place where a parser has given up. */
function causeOf(error: BadTextError, { text, misreadLine }: FileText, isEnv: boolean): BadTextError {
  if (error.flaw === 'too-deep' || error.flaw === 'too-many') return error;
  if (isEnv) return mistakeError('env-file', error.line);
  if (text.trimStart().startsWith('```')) return mistakeError('code-fence', error.line);
  // The second byte of a Japanese or Chinese character may be that of a backslash or a bracket.
  return error.line === misreadLine ? mistakeError('code-page', misreadLine) : error;
}

async function readFile(request: CliRequest, file: FoundFile, messages: Messages): Promise<ConfigFile> {
  const { path } = file;
  const fileText = await readText(request, path, messages);
  const { text, misreadLine } = fileText;
  const format = formatOf(extname(path).toLowerCase(), text);
  const isEnv = isEnvFile(path, text);
  const atLine = (line: number, message: string): string => `${printable(path)}:${line}: ${message}`;
  if (misreadLine)
    printWarnings(request, [() => atLine(misreadLine, messages.mistake({ mistake: 'code-page', format }))], messages);
  try {
    return { ...file, format, isEnv, tree: await parseText(text, format) };
  } catch (error) {
    if (!(error instanceof BadTextError)) throw error;
    const { flaw, line, mistake } = causeOf(error, fileText, isEnv);
    const detail = mistake ? messages.mistake({ mistake, format }) : error.detail;
    throw new UsageError({ code: 'bad-file', message: atLine(line, messages.badText({ flaw, format, detail })) });
  }
}

/** Reads each file, and warns of those that it stands in for. Throws `bad-file` for one that cannot be used. */
export async function readFiles(
  request: CliRequest,
  found: readonly FoundFile[],
  messages: Messages,
): Promise<ConfigFile[]> {
  const files: ConfigFile[] = [];
  for (const file of found) {
    const used = printable(file.path);
    const warnings = file.ignored.map((path) => () => messages.ignoredFile({ file: printable(path), used }));
    printWarnings(request, warnings, messages);
    files.push(await readFile(request, file, messages));
  }
  return files;
}
