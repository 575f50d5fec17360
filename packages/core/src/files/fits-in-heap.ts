/** Less than this always fits, and is not worth loading `node:v8` for. */
const TRIFLE = 2 ** 20;

const HEAP_FLAG = /--max[-_]old[-_]space[-_]size=(\d+)/g;

/**
 * Whether the JavaScript heap has room for this many more bytes. Ask before parsing a large file: V8 ends the process
 * when its heap is full, and that cannot be caught.
 */
export function fitsInHeap(bytes: number): boolean {
  const { process } = globalThis;
  // Bun's heap grows with the machine's memory, and the limit that it reports is made up.
  if (bytes < TRIFLE || !process || process.versions.bun) return true;
  const { heap_size_limit: limit, used_heap_size: used } = process.getBuiltinModule('v8').getHeapStatistics();
  // That limit includes a space for new objects, where nothing can stay. In a small heap it is a large part.
  const megabytes = [...`${process.env.NODE_OPTIONS} ${process.execArgv}`.matchAll(HEAP_FLAG)].at(-1)?.[1];
  return used + bytes < (Number(megabytes) * 2 ** 20 || limit * 0.9);
}
