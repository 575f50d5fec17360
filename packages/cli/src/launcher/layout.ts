// What the build and the launcher agree on.

/** The file that users run. It is the launcher. */
export const BIN = 'bin.cjs';
/** The code that every run needs, as one function. */
export const START = 'program.cjs';
/** The folder of everything else. */
export const PARTS = 'program';
/**
 * Where `START` says that it is. A library such as pino looks for a package from the file that calls it, and from here
 * it finds those in `PARTS`. There is such a file only where the code cannot be cached.
 */
export const START_PLACE = `${PARTS}/${START}`;
/** The code that is loaded on demand, as ES modules. */
export const LAZY = `${PARTS}/lazy`;
/** A source map for `START`, and for each file of `LAZY`. */
export const MAPS = `${PARTS}/maps`;
/** The packages that user plugins import in place of the app's. */
export const STAND_INS = `${PARTS}/peers`;
/** Copies of the files that the code names by a path from itself. */
export const ASSETS = `${PARTS}/assets`;
/** The module that finds the packages in `PARTS`, which are shipped as they are. */
export const LOADER = `${PARTS}/loader.mjs`;
/** The notice of each package that the folder holds. */
export const LICENCES = `${PARTS}/LICENSES.txt`;

/** The name of the symbol under which the lazy files find the `Program`. */
export const PROGRAM_SYMBOL = 'conrack.program';

/** Node's exit code for a top-level `await` that never ends. */
export const UNSETTLED = 13;

/** What the build writes at the top of the launcher. */
export interface BuildFacts {
  /** The app's name, which names its cache folder. */
  readonly name: string;
  /** A hash of `START`. */
  readonly hash: string;
  /** Whether `START` calls `import()` through `eval` or `Function`, which cached code cannot. */
  readonly importsFromText: boolean;
}

/** What the launcher gives the built code, as `$program`. */
export interface Program {
  readonly require: NodeJS.Require;
  /** `import.meta` of the file that calls `main()`. */
  readonly binMeta: object;
  /** `import.meta` of every other module. */
  readonly meta: object;
  /** `import.meta` of a file, by its path in the built folder. */
  readonly metaOf: (path: string) => object;
  /** What `import()` would give, for code that cannot wait. */
  readonly importNow: (specifier: string) => unknown;
  /** Each loads a module of `START` that lazy code needs, and gives its exports. */
  readonly modules: Record<string, () => unknown>;
  /** The exports of each module that a proxy has loaded. */
  readonly exports: Record<string, unknown>;
}
