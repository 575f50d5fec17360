import own from '../../package.json' with { type: 'json' };
import type { Project, ProjectKind } from './project.js';

/** The versions of conrack's packages that a new project accepts. They are those of core that this program does. */
const RANGE = own.peerDependencies['@conrack/core'];

const TOOLS = { '@types/node': '^20.19.0', typescript: '^5.9.3' };

/** The packages of conrack that each kind of project runs on, and those that only its author needs. */
export const NEEDS: Readonly<Record<ProjectKind, { readonly runtime: string[]; readonly development: string[] }>> = {
  app: {
    runtime: ['compose', 'core', 'mw-commands', 'mw-help', 'mw-options', 'mw-version'],
    development: ['cli', 'mw-decorate', 'testing'],
  },
  middleware: { runtime: [], development: ['core', 'mw-commands', 'mw-help', 'mw-options', 'testing'] },
};

/** The package.json of a new project. `vendored` gives the file of each package that comes from a tarball. */
export function manifestOf({ kind, packageName, name }: Project, vendored?: ReadonlyMap<string, string>): object {
  const specs = (names: readonly string[]): Record<string, string> =>
    Object.fromEntries(names.map((each) => [`@conrack/${each}`, vendored ? `file:${vendored.get(each)}` : RANGE]));
  const { runtime, development } = NEEDS[kind];
  const entry = kind === 'app' ? 'app' : 'index';
  const common = {
    name: packageName,
    version: '0.1.0',
    description: kind === 'app' ? 'A command-line app' : 'conrack middleware that labels each line of output',
    keywords: kind === 'app' ? ['cli'] : ['conrack', 'conrack-middleware'],
    type: 'module',
    engines: own.engines,
    exports: {
      '.': { types: `./dist/${entry}.d.ts`, default: `./dist/${entry}.js` },
      './package.json': './package.json',
    },
    files: ['dist', '!dist/**/*.test.*'],
    ...(packageName.startsWith('@') && { publishConfig: { access: 'public' } }),
  };
  // From inside dist, every version of Node finds the built tests and not their sources.
  const scripts = { build: 'tsc', test: 'tsc && cd dist && node --test', prepack: 'tsc' };
  const devDependencies = { ...specs(development), ...TOOLS };

  if (kind === 'middleware') {
    return { ...common, sideEffects: false, scripts, peerDependencies: { '@conrack/core': RANGE }, devDependencies };
  }
  return {
    ...common,
    bin: { [name]: 'dist/bin.js' },
    scripts: { ...scripts, start: 'tsc && node dist/bin.js', check: 'tsc && conrack check dist/app.js' },
    conrack: { stack: ['options', 'commands', 'help', 'version'], discover: true },
    dependencies: specs(runtime),
    // Whoever installs the app has no vendor folder, so its own tarball must carry what it runs on.
    ...(vendored && { bundleDependencies: Object.keys(specs(runtime)) }),
    devDependencies,
  };
}
