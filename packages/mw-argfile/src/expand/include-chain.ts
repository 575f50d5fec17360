import { type CliRequest, UsageError } from '@conrack/core';
import { fitsInHeap } from '@conrack/core/files';
import { printable } from '@conrack/core/text';
import { filePath, MAX_BYTES, MAX_DEPTH, MAX_FILES } from '../format/files.js';
import { memoryCost } from '../format/memory-cost.js';
import type { Messages } from '../messages.js';
import { type ArgumentFile, findFile, readFile, UnreadableFileError } from './read-file.js';

/** The files that are being read, each named by the one before it. It holds one command line to the limits. */
export class IncludeChain {
  private readonly files: ArgumentFile[] = [];
  private readonly warnings = new Set<string>();
  private filesLeft = MAX_FILES;
  private bytesLeft = MAX_BYTES;
  private heapNeeded = 0;

  constructor(
    private readonly request: CliRequest,
    private readonly messages: Messages,
  ) {}

  /** Reads the file that the current one names on this line, and makes it the current one. */
  async enter(name: string, line: number): Promise<string> {
    const folder = this.files.at(-1)?.folder ?? this.request.cwd;
    const file = await findFile(filePath(name, folder, this.request.env));

    const cycleStart = this.files.findIndex(({ identity }) => identity === file.identity);
    if (cycleStart >= 0) {
      const files = [...this.files.slice(cycleStart), file].map(({ path }) => printable(path));
      throw this.errorAt(line, this.messages.cycle({ files }));
    }
    if (this.files.length >= MAX_DEPTH) throw this.errorAt(line, this.messages.tooDeep({ limit: MAX_DEPTH }));
    if (this.filesLeft === 0) throw this.errorAt(line, this.messages.tooMany({ limit: MAX_FILES }));

    const { text, size, misreadLine } = await readFile(this.request, file, this.bytesLeft);
    this.heapNeeded += memoryCost(text);
    if (!fitsInHeap(this.heapNeeded)) throw new UnreadableFileError('no-memory');
    this.bytesLeft -= size;
    this.filesLeft--;
    this.files.push(file);
    if (misreadLine) this.warnAt(misreadLine, this.messages.mistake({ mistake: 'code-page' }));
    return text;
  }

  /** Goes back to the file that named the current one. */
  leave(): void {
    this.files.pop();
  }

  /** A `bad-file` error at this line of the current file. */
  errorAt(line: number, message: string): UsageError {
    return new UsageError({ code: 'bad-file', message: this.placeOf(line) + message });
  }

  /** Prints a warning about this line of the current file, unless it has been given for another. */
  warnAt(line: number, message: string): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    const { app, host } = this.request;
    host.notify(`${this.messages.warning({ app: app.name, message: this.placeOf(line) + message })}\n`);
  }

  /** Outside any file, there is no place to name. */
  private placeOf(line: number): string {
    const file = this.files.at(-1);
    return file ? `${printable(file.path)}:${line}: ` : '';
  }
}
