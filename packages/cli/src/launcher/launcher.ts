// The source of a built program's bin.cjs. It is compiled on every run, so it stays small.
import { compileWithCache } from './code-cache.js';
import { BIN, type BuildFacts, PROGRAM_SYMBOL, type Program, START, UNSETTLED } from './layout.js';
import { mapStackTraces } from './map-stack.js';
import { path, url } from './node-builtins.js';

declare const BUILD: BuildFacts;

type Importer = (specifier: string, options?: ImportCallOptions) => Promise<unknown>;
type Start = (program: Program, require: NodeJS.Require, importer: Importer) => Promise<void>;

function metaOf(filename: string, main: boolean): object {
  // Few runs ask for the URL, and Node takes half a millisecond to make its first.
  const href = (): string => url.pathToFileURL(filename).href;
  function resolve(specifier: string): string {
    if (/^(\.{0,2}\/|\w+:)/.test(specifier)) return new URL(specifier, href()).href;
    const file = require.resolve(specifier);
    return path.isAbsolute(file) ? url.pathToFileURL(file).href : `node:${file}`;
  }
  return {
    get url() {
      return href();
    },
    filename,
    dirname: __dirname,
    main,
    resolve,
  };
}

async function run(): Promise<void> {
  const file = path.join(__dirname, START);
  const binMeta = metaOf(path.join(__dirname, BIN), true);
  const program: Program = { require, binMeta, meta: metaOf(file, false), modules: {} };
  Reflect.set(globalThis, Symbol.for(PROGRAM_SYMBOL), program);
  mapStackTraces(__dirname);

  for (const specifier of BUILD.externals) {
    const exports = await import(specifier);
    program.modules[specifier] = () => exports;
  }
  const start: Start = compileWithCache(file, BUILD).runInThisContext();
  // On Node 20, `import()` fails inside a script that was made from cached data.
  await start(program, require, (specifier, options) => import(specifier, options));
}

/** Ends the process as Node does for an ES module, where the code throws or waits for nothing. */
function endAsModule(running: Promise<void>): void {
  let isSettled = false;
  let isIdle = false;
  process.once('beforeExit', () => {
    isIdle = true;
  });
  process.once('exit', () => {
    if (isIdle && !isSettled) process.exitCode ??= UNSETTLED;
  });
  running.then(
    () => {
      isSettled = true;
    },
    (error: unknown) => {
      isSettled = true;
      process.nextTick(() => {
        throw error;
      });
    },
  );
}

endAsModule(run());
