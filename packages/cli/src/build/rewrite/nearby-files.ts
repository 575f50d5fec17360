// Code finds a file by where it is itself. Once it is bundled it is elsewhere, so the file is copied along.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { ASSETS } from '../../launcher/layout.js';
import { literal } from '../esbuild/virtual-modules.js';
import { fileNameFor } from '../folder/file-names.js';

const FILE_URL = /(?<=\bnew URL\(\s*)(['"`])([^'"`$\\:?#%\n]+)\1(?=\s*,\s*import\.meta\.url\s*,?\s*\))/g;
const RESOLVED = /(?<=\b(?:require|import\.meta)\.resolve\(\s*)(['"`])(\.\.?\/[^'"`$\\:?#%\n]+)\1(?=\s*\))/g;
/** The parts that are written out in `join(__dirname, 'a', 'b', name)`. */
const JOINED =
  /(?<=\b(?:join|resolve)\(\s*(?:__dirname|import\.meta\.dirname))(?:\s*,\s*(['"`])[^'"`$\\\n]+\1(?=\s*[,)]))+/g;
/** A use of the module's folder, or a search from it, that leads to no copy. */
const NOT_FOLLOWED = new RegExp(
  String.raw`(?:[(,{+]\s*(__dirname|import\.meta\.dirname)|(__dirname)(?=\s*\+)|((?:require|import\.meta)\.resolve)\()(?!(?:, )?"\./${ASSETS}/)`,
);
/** A variable of that name which is some other folder, as in `const __dirname = process.cwd()`. */
const OTHER_DIRNAME = /\b__dirname\s*=(?![^;\n]*(?:import\.meta\.dirname|dirname\(|URL\(['"]\.\/?['"]))(?!=)/;
const COMMENT_LINE = /^\s*(\/\/|\/?\*).*/gm;

/** A module's source as it is to be bundled, and what its author should know. */
export interface Relocated {
  readonly contents: string;
  readonly notes: readonly string[];
}

function hiddenFilesIn(asset: string): string[] {
  if (!statSync(asset).isDirectory()) return [];
  return readdirSync(asset, { recursive: true, encoding: 'utf8' }).filter((name) => basename(name).startsWith('.'));
}

/** Points each path that is written out at a copy in the built folder, and adds that to `assets`. */
export function withNearbyFiles(source: string, file: string, root: string, assets: Map<string, string>): Relocated {
  const notes: string[] = [];
  const forPackage = file.includes(`${sep}node_modules${sep}`)
    ? '; if the package needs its own files, name it with --external'
    : '';
  const noteHidden = (name: string): number =>
    notes.push(`${name} is not copied into the build, since a hidden file may hold secrets`);

  function copyOf(given: string): string | undefined {
    const asset = resolve(dirname(file), given);
    const holdsModule = file === asset || file.startsWith(join(asset, sep));
    if (given.startsWith('/') || holdsModule || basename(asset) === 'node_modules' || !existsSync(asset))
      return undefined;
    if (basename(asset).startsWith('.')) {
      noteHidden(given);
      return undefined;
    }
    for (const name of hiddenFilesIn(asset)) noteHidden(join(given, name));
    if (/\.[cm]?[jt]s$/.test(asset))
      notes.push(`${given} is copied as it is, without the files that it imports${forPackage}`);
    const copy = `${ASSETS}/${fileNameFor(relative(root, dirname(asset)))}/${basename(asset)}`;
    assets.set(copy, asset);
    return literal(`./${copy}${given.endsWith('/') ? '/' : ''}`);
  }

  const contents = source
    .replace(FILE_URL, (written, _quote, given: string) => copyOf(given) ?? written)
    .replace(RESOLVED, (written, _quote, given: string) => copyOf(given) ?? written)
    .replace(JOINED, (written) => {
      if (OTHER_DIRNAME.test(source)) return written;
      const parts = written.split(/['"`]/).filter((_, index) => index % 2 === 1);
      const copy = copyOf(join('.', ...parts));
      const lineBreaks = written.replace(/[^\n]/g, '');
      return copy ? `, ${copy}${lineBreaks}` : written;
    });

  const asked = NOT_FOLLOWED.exec(contents.replace(COMMENT_LINE, ''))?.slice(1).find(Boolean);
  if (asked) {
    const advice = forPackage || "; to have a file copied there, write new URL('./file', import.meta.url)";
    notes.push(`${asked} will look in the built folder${advice}`);
  }
  return { contents, notes: [...new Set(notes)] };
}
