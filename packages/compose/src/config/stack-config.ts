import type { Middleware, Use } from '@conrack/core';

/** The fields that say where in a stack a middleware stands. */
export type Placement = Pick<Middleware, 'first' | 'last' | 'before' | 'after'>;

/** An entry with every field. `first`, `last`, `before` and `after` replace the middleware's own. */
export interface LongEntry extends Placement {
  /** A short name, a package name or a relative path. */
  readonly use: string;
  /** The export to take in place of the default one. */
  readonly export?: string;
  /** What the factory is given. */
  readonly settings?: object;
  /** Leaves it out, even where a preset lists it or `discover` would find it. */
  readonly disabled?: boolean;
}

/** A name, a name with settings, or the long form. A JavaScript config may also list middleware themselves. */
export type StackEntry = string | readonly [name: string, settings?: object] | LongEntry | Use;

/** The `conrack` key of a package.json, or the content of `conrack.config.json`, `.js` or `.mjs`. */
export interface StackConfig {
  /** Where an editor finds the JSON Schema of this file. */
  readonly $schema?: string;
  /** Presets whose stacks come first: package names or relative paths. */
  readonly extends?: string | readonly string[];
  /** The middleware, by name. */
  readonly stack?: readonly StackEntry[];
  /** Adds every dependency of the app that is named like a middleware. */
  readonly discover?: boolean;
  /** Counts the package's `devDependencies` as dependencies. For an app that is shipped built. */
  readonly devDependencies?: boolean;
}

/** An entry of a config once it is checked, and its name is written out in full. */
export interface Entry extends LongEntry {
  /** An `inline` entry is a middleware that a JavaScript config lists itself. */
  readonly kind: 'package' | 'file' | 'plugins-command' | 'inline';
  /** A package's full name with any subpath, or a file's absolute path. For other kinds it only tells entries apart. */
  readonly use: string;
  /** The folder that its package is looked for from. */
  readonly from: string;
  /** The file and the entry, as an error names them. */
  readonly where: string;
  /** The package's name, or the path as written. */
  readonly label: string;
  /** What the `origins` service says of its middleware. */
  readonly origin: string;
  /** What the config lists, for an `inline` entry. */
  readonly inline?: unknown;
}
