import type { Chunk } from '../../kernel/contract/response.js';
import { currentDestination } from './destination.js';
import { type Method, patch, updateNamedImports } from './patch.js';
import { chunkData } from './streams.js';

const STREAMS = new Map<unknown, Chunk['stream']>([
  [1, 'stdout'],
  [2, 'stderr'],
]);

type Data = Chunk['data'] | undefined;

function dataOfWrite([data, second, third]: readonly unknown[]): Data {
  const whole = chunkData(data, third);
  if (!ArrayBuffer.isView(data)) return whole;
  const { offset, length } = (typeof second === 'object' && second ? second : { offset: second, length: third }) as {
    offset?: unknown;
    length?: unknown;
  };
  const start = typeof offset === 'number' ? offset : 0;
  return (whole as Uint8Array).subarray(start, typeof length === 'number' ? start + length : undefined);
}

const dataOfWritev = ([buffers]: readonly unknown[]): Data => Buffer.concat(buffers as Uint8Array[]);

const dataOfWriteFile = ([data, options]: readonly unknown[]): Data =>
  chunkData(data, (options as { encoding?: string } | undefined)?.encoding ?? options);

/** How each function's arguments, after the descriptor, give the data. Each has a twin that ends in `Sync`. */
const WRITERS = { write: dataOfWrite, writev: dataOfWritev, writeFile: dataOfWriteFile, appendFile: dataOfWriteFile };

/** Sends what `fs` writes to descriptors 1 and 2 to the current destination. Loggers such as pino write that way. */
export function interceptDescriptors(): void {
  const fs = globalThis.process.getBuiltinModule('fs');
  let hasChanged = false;
  for (const [name, dataOf] of Object.entries(WRITERS)) {
    const make = (original: Method): Method =>
      function (fd, ...args) {
        const stream = STREAMS.get(fd);
        const destination = stream && currentDestination();
        const data = destination && dataOf(args);
        if (!stream || !destination || data === undefined) return original.call(this, fd, ...args);
        const size = Buffer.byteLength(data);
        const callback = args.at(-1);
        const done = (): unknown => typeof callback === 'function' && callback(null, size, args[0]);
        Promise.resolve(destination.write({ stream, data })).then(done, done);
        return size;
      };
    for (const each of [name, `${name}Sync`]) hasChanged = patch(fs, each, make) || hasChanged;
  }
  if (hasChanged) updateNamedImports();
}
