import { basename } from 'node:path';
import { printable } from '@conrack/core/text';
import { BIN, LAZY, MAPS, START } from '../../launcher/layout.js';
import type { BuiltFolder } from './assemble-folder.js';

/** Some of the built files. */
interface Part {
  readonly files: number;
  readonly bytes: number;
}

/** The sizes of a build, as `--json` gives them. */
export interface Sizes {
  readonly start: Part;
  readonly lazy: Part;
  readonly maps: Part;
  /** What the start file is made of, largest first. */
  readonly packages: readonly { readonly name: string; readonly percent: number }[];
  /** The files and folders that were copied, by their paths in the built folder. */
  readonly assets: readonly string[];
}

const LARGEST_SHOWN = 5;
const OWN_CODE = 'your code';

/** The package that a module is in. One that is linked has no `node_modules` in its path, so its folder's name serves. */
function packageNameOf(id: string): string {
  const installed = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1];
  return installed ?? /^\.\.\/(?:.*\/)?([^/]+)\/dist\//.exec(id)?.[1] ?? OWN_CODE;
}

/** Measures a build. */
export function sizesOf({ files, start, assets }: BuiltFolder): Sizes {
  function part(includes: (name: string) => boolean): Part {
    const sizes = [...files].filter(([name]) => includes(name)).map(([, content]) => Buffer.byteLength(content));
    return { files: sizes.length, bytes: sizes.reduce((sum, size) => sum + size, 0) };
  }
  const byPackage = new Map<string, number>();
  for (const [id, { bytesInOutput }] of Object.entries(start.metafile.outputs[START]?.inputs ?? {})) {
    const name = packageNameOf(id);
    byPackage.set(name, (byPackage.get(name) ?? 0) + bytesInOutput);
  }
  const total = [...byPackage.values()].reduce((sum, bytes) => sum + bytes, 0);
  const largestFirst = [...byPackage].sort(([, one], [, other]) => other - one);
  return {
    start: part((name) => name === BIN || name === START),
    lazy: part((name) => name.startsWith(LAZY)),
    maps: part((name) => name.startsWith(MAPS)),
    packages: largestFirst.map(([name, bytes]) => ({ name, percent: Math.round((100 * bytes) / total) })),
    assets: [...assets.keys()],
  };
}

const kilobytes = (bytes: number): string => `${Math.ceil(bytes / 1000)} kB`.padStart(9);
const count = ({ files }: Part): string => `${files} file${files === 1 ? '' : 's'}`;

/** The sizes as lines for a person. */
export function sizeLines({ start, lazy, maps, packages, assets }: Sizes): string[] {
  return [
    `${kilobytes(start.bytes)}  loaded by every run`,
    ...packages.slice(0, LARGEST_SHOWN).map(({ name, percent }) => `${`${percent}%`.padStart(14)}  ${printable(name)}`),
    `${kilobytes(lazy.bytes)}  loaded on demand, in ${count(lazy)}`,
    `${kilobytes(maps.bytes)}  source maps, read only for a stack trace`,
    ...(assets.length > 0 ? [`Copied ${printable(assets.map((asset) => basename(asset)).join(', '))}`] : []),
  ];
}
