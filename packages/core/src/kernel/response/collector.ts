import type { Chunk, Outcome, Result } from '../contract/response.js';

/** One stream's chunks as text. A character may be split across chunks of bytes. */
class StreamText {
  #text = '';
  #decoder: InstanceType<typeof TextDecoder> | undefined;

  add(data: Chunk['data']): void {
    if (typeof data !== 'string') {
      this.#decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
      this.#text += this.#decoder.decode(data, { stream: true });
    } else if (data) this.#text = this.end() + data;
  }

  end(): string {
    return this.#text + (this.#decoder?.decode() ?? '');
  }
}

/** Gathers a body's chunks as text. */
export class Collector {
  readonly #streams = { stdout: new StreamText(), stderr: new StreamText() };

  readonly write = ({ stream, data }: Chunk): void => this.#streams[stream].add(data);

  result({ exitCode, value, columns, error }: Outcome): Result {
    const { stdout, stderr } = this.#streams;
    return { stdout: stdout.end(), stderr: stderr.end(), exitCode, value, error, ...(columns && { columns }) };
  }
}
