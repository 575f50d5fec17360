import type { LongEntry } from './stack-config.js';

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
