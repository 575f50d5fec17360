import type { SourceMap } from 'node:module';
import { MAPS } from './layout.js';
import { fs, path, url } from './node-builtins.js';

const maps = new Map<string, SourceMap | undefined>();

/** The source map of a built file. Any other file has none, nor has one on a runtime that cannot read them. */
function readMap(pathOrUrl: string, folder: string): SourceMap | undefined {
  try {
    const file = pathOrUrl.startsWith('file:') ? url.fileURLToPath(pathOrUrl) : pathOrUrl;
    if (!file.startsWith(folder + path.sep)) return undefined;
    const text = fs.readFileSync(path.join(folder, MAPS, `${path.basename(file)}.map`), 'utf8');
    return new (process.getBuiltinModule('node:module').SourceMap)(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function withSourcePlace(stack: string, site: NodeJS.CallSite, folder: string): string {
  const [file, line, column] = [site.getFileName(), site.getLineNumber(), site.getColumnNumber()];
  if (!file || !line || !column) return stack;
  if (!maps.has(file)) maps.set(file, readMap(file, folder));
  const found = maps.get(file)?.findEntry(line - 1, column - 1);
  if (!found || !('originalSource' in found) || !found.originalSource) return stack;
  // A map names its sources as URLs.
  const source = found.originalSource.replace(/(%[\dA-F]{2})+/g, (codes) =>
    Buffer.from(codes.replaceAll('%', ''), 'hex').toString(),
  );
  const place = `${source}:${found.originalLine + 1}:${found.originalColumn + 1}`;
  return stack.replace(`${file}:${line}:${column}`, () => place);
}

const plainStack = (error: Error, sites: NodeJS.CallSite[]): string =>
  [Error.prototype.toString.call(error), ...sites].join('\n    at ');

/**
 * Makes stack traces name the source files. Node's own support reads each map as its file loads, which would cost more
 * than the rest of start-up. V8 calls this hook only when a `stack` is read.
 */
export function mapStackTraces(folder: string): void {
  const format = Error.prepareStackTrace ?? plainStack;
  Error.prepareStackTrace = (error, sites) => {
    const stack: unknown = format(error, sites);
    return typeof stack === 'string' ? sites.reduce((text, site) => withSourcePlace(text, site, folder), stack) : stack;
  };
}
