/** Any function of Node's that is being replaced. */
export type Method = (this: unknown, ...args: unknown[]) => unknown;

const patches = new WeakSet<object>();

export const isPatch = (method: object): boolean => patches.has(method);

/**
 * Replaces a method, unless ours is in its place already. A patch is never taken off, since other code may have wrapped
 * it meanwhile. It calls the original wherever nothing is intercepted. Says whether it changed anything.
 */
export function patch(owner: object, name: string, make: (original: Method) => Method): boolean {
  const methods = owner as Record<string, Method | undefined>;
  const original = methods[name];
  if (!original || patches.has(original)) return false;
  const replacement = make(original);
  // Such properties tell `util.promisify` how to call it.
  for (const symbol of Object.getOwnPropertySymbols(original)) {
    Object.defineProperty(replacement, symbol, Object.getOwnPropertyDescriptor(original, symbol) ?? {});
  }
  patches.add(replacement);
  // Under `--frozen-intrinsics` the console cannot be changed. What it prints is then caught at the streams.
  return Reflect.set(methods, name, replacement);
}

/** Replaces what reading a property of `process` gives, without reading it: making a stream takes milliseconds. */
export function patchGetter(
  name: 'stdin' | 'stdout' | 'stderr',
  make: (original: () => unknown) => () => unknown,
): void {
  const { process } = globalThis;
  const { get, value } = Object.getOwnPropertyDescriptor(process, name) ?? {};
  if (get && patches.has(get)) return;
  const replacement = make(get ? () => get.call(process) : () => value);
  patches.add(replacement);
  Object.defineProperty(process, name, { get: replacement, configurable: true, enumerable: true });
}

/** Node's modules that make the process's streams. */
export const STREAM_MAKERS = ['net', 'internal/fs/sync_write_stream', 'internal/worker/io'];

/** Whether Node has loaded one of these modules of its own. True on a runtime that does not tell. */
export function mayHaveLoaded(names: readonly string[]): boolean {
  const { moduleLoadList } = globalThis.process as { moduleLoadList?: string[] };
  return !isNode() || !moduleLoadList || names.some((name) => moduleLoadList.includes(`NativeModule ${name}`));
}

/**
 * Lets code that has imported a patched function by name see the patch. That takes a millisecond, and is needless if
 * nothing has imported `fs`, `process` or `child_process` as an ES module, each of which loads one of these.
 */
export function updateNamedImports(): void {
  if (mayHaveLoaded(['internal/fs/streams', ...STREAM_MAKERS])) {
    globalThis.process.getBuiltinModule('module').syncBuiltinESMExports();
  }
}

/** Node itself, not a runtime that imitates it. */
export const isNode = (): boolean => !('Bun' in globalThis || 'Deno' in globalThis);
