// The source of a built program's bin.cjs. It is compiled on every run, so it stays small.
import { compileWithCache } from './code-cache.js';
import {
  BIN,
  type BuildFacts,
  LOADER,
  PARTS,
  PROGRAM_SYMBOL,
  type Program,
  START,
  START_PLACE,
  UNSETTLED,
} from './layout.js';
import { mapStackTraces } from './map-stack.js';
import { path, url } from './node-builtins.js';

declare const BUILD: BuildFacts;

type Loader = typeof import('./loader.js');
type Start = (program: Program, require: NodeJS.Require, importModule: typeof importer) => Promise<void>;

/** Packages are looked for from there, so that those in the built folder are found. Few runs need it. */
const loader = (): Loader => require(path.join(__dirname, LOADER));
const isPackage = (specifier: string): boolean => !/^(\.{0,2}\/|\w+:)/.test(specifier);

async function importer(specifier: string, options?: ImportCallOptions): Promise<unknown> {
  if (!isPackage(String(specifier))) return import(specifier, options);
  const { importModule }: Loader = await import(url.pathToFileURL(path.join(__dirname, LOADER)).href);
  return importModule(specifier, options);
}

function importNow(specifier: string): unknown {
  const found = isPackage(specifier) ? url.fileURLToPath(loader().resolve(specifier)) : specifier;
  const exports = require(found);
  return exports?.[Symbol.toStringTag] === 'Module' ? exports : { ...exports, default: exports };
}

function metaOf(filename: string, main: boolean): object {
  // Few runs ask for the URL, and Node takes half a millisecond to make its first.
  const href = (): string => url.pathToFileURL(filename).href;
  return {
    get url() {
      return href();
    },
    filename,
    dirname: __dirname,
    main,
    resolve: (specifier: string) =>
      isPackage(specifier) ? loader().resolve(specifier) : new URL(specifier, href()).href,
  };
}

async function run(): Promise<void> {
  const file = path.join(__dirname, START);
  module.paths.unshift(path.join(__dirname, PARTS, 'node_modules'));
  const program: Program = {
    require,
    importNow,
    binMeta: metaOf(path.join(__dirname, BIN), true),
    meta: metaOf(file, false),
    metaOf: (builtPath) => metaOf(path.join(__dirname, builtPath), false),
    modules: {},
    exports: {},
  };
  Reflect.set(globalThis, Symbol.for(PROGRAM_SYMBOL), program);
  mapStackTraces(__dirname);

  const place = path.join(__dirname, START_PLACE);
  // On Node 20, `import()` fails inside a script that was made from cached data. The start file calls `importer` in its
  // place, but text that it compiles cannot.
  const start: Start = BUILD.importsFromText ? require(place) : compileWithCache(file, place, BUILD).runInThisContext();
  await start(program, require, importer);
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
