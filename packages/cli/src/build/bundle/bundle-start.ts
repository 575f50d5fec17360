// V8 can cache the code of a script, but on Node 20 not that of an ES module, and esbuild writes no top-level `await`
// into CommonJS. So the start file is bundled as an ES module that imports nothing, inside an async function.
import { init, parse } from 'es-module-lexer';
import { type Plugin, transform } from 'esbuild';
import { LAZY, START } from '../../launcher/layout.js';
import { type Bundle, runEsbuild } from '../esbuild/run-esbuild.js';
import { literal, VirtualModules } from '../esbuild/virtual-modules.js';
import type { ModuleGraph } from '../read/module-graph.js';
import type { Project } from '../read/project.js';
import { linkLazyImports } from './lazy-imports.js';
import { withoutImports } from './start-imports.js';

/** The start file, and the `--external` modules that the launcher imports for it. */
export interface StartBundle extends Bundle {
  readonly externals: readonly string[];
}

/** As long as `import`, so that the source map stays right. */
const IMPORTER = '$mport';

/** Turns each `import()` into a call of the launcher's importer. */
async function withImporter(code: string): Promise<string> {
  await init();
  const [imports] = parse(code);
  const starts = imports.map(({ importStart }) => importStart).sort((one, other) => one - other);
  const pieces = starts.map((start, index) => code.slice(start + IMPORTER.length, starts[index + 1]));
  return [code.slice(0, starts[0]), ...pieces].join(IMPORTER);
}

/** Every run reads this file, and a quarter of it is spaces and comments. Names stay as they are. */
function withoutSpaces(code: string, map: string): Promise<{ code: string; map: string }> {
  const mapped = `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  // Node shows the whole line of an uncaught error.
  const lineLimit = 200;
  return transform(mapped, {
    minifyWhitespace: true,
    lineLimit,
    sourcemap: 'external',
    sourcesContent: false,
    logLevel: 'silent',
  });
}

/** Bundles the code that every run needs. `table` runs first. */
export async function bundleStart(
  project: Project,
  graph: ModuleGraph,
  table: string,
  plugins: readonly Plugin[],
): Promise<StartBundle> {
  const virtual = new VirtualModules(project.root);
  const externals = new Set<string>();
  const imports = [virtual.add('table', table), project.program].map((each) => `import ${literal(each)};`);
  const bundle = await runEsbuild(project, {
    entryPoints: { [START.replace('.cjs', '')]: virtual.add('start', imports.join('\n')) },
    outExtension: { '.js': '.cjs' },
    sourcemap: 'external',
    sourcesContent: false,
    banner: { js: `(async function ($program, require, ${IMPORTER}) {\n"use strict";` },
    footer: { js: '})' },
    plugins: [
      virtual,
      ...plugins,
      keepProgram(project),
      withoutImports(project, graph, virtual, externals),
      linkLazyImports(project, graph, `./${LAZY}`),
    ],
  });
  const whole = await withImporter(bundle.outputs.get(START) ?? '');
  const { code, map } = await withoutSpaces(whole, bundle.outputs.get(`${START}.map`) ?? '');
  const outputs = new Map([
    [START, code],
    [`${START}.map`, map],
  ]);
  return { ...bundle, outputs, externals: [...externals].sort() };
}

/** The program is imported for what it does, even where its package.json says `"sideEffects": false`. */
function keepProgram({ program }: Project): Plugin {
  return {
    name: 'keep-program',
    setup(bundler) {
      bundler.onResolve({ filter: /^/, namespace: 'conrack' }, ({ path }) =>
        path === program ? { path, sideEffects: true } : undefined,
      );
    },
  };
}
