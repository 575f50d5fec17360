import own from '../../package.json' with { type: 'json' };
import type { Project, ProjectKind } from './project.js';

/** The versions of core that a new project accepts. They are those that this program does. */
const CORE_RANGE = own.peerDependencies['@conrack/core'];
const OTHERS_RANGE = '>=0.2.0 <1.0.0';

const TOOLS = { '@types/node': '^20.19.0', typescript: '^5.9.3' };

/** The packages of conrack that each kind of project needs. With no registry, that includes what those depend on. */
export const NEEDS: Readonly<Record<ProjectKind, readonly string[]>> = {
  app: [
    'cli',
    'compose',
    'core',
    'mw-capture',
    'mw-commands',
    'mw-decorate',
    'mw-help',
    'mw-options',
    'mw-version',
    'standard',
    'testing',
  ],
  middleware: ['core', 'mw-commands', 'mw-help', 'mw-options', 'testing'],
};

/** An app is packed as `conrack build` bundles it, so whoever installs it needs no other package. */
function appFields(name: string): object {
  return {
    description: 'A command-line app',
    keywords: ['cli'],
    bin: { [name]: 'dist/bin.cjs' },
    files: ['dist'],
    scripts: {
      start: 'tsc && node build/bin.js',
      test: 'tsc && cd build && node --test',
      check: 'tsc && conrack check build/app.js',
      build: 'tsc --noEmit && conrack build src/bin.ts --out dist',
      // Scripts read the tarball's name from the stdout of `npm pack`.
      prepack: 'npm run build 1>&2',
    },
    conrack: {
      extends: '@conrack/standard',
      stack: [{ use: 'decorate', export: 'json' }],
      discover: true,
      devDependencies: true,
    },
  };
}

const MIDDLEWARE_FIELDS = {
  description: 'conrack middleware that labels each line of output',
  keywords: ['conrack', 'conrack-middleware'],
  exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' }, './package.json': './package.json' },
  files: ['dist', '!dist/**/*.test.*'],
  sideEffects: false,
  // From inside dist, every version of Node finds the built tests and not their sources.
  scripts: { build: 'tsc', test: 'tsc && cd dist && node --test', prepack: 'tsc' },
  peerDependencies: { '@conrack/core': CORE_RANGE },
};

/** The package.json of a new project. `vendored` gives the file of each package that comes from a tarball. */
export function manifestOf({ kind, packageName, name }: Project, vendored?: ReadonlyMap<string, string>): object {
  function specOf(each: string): string {
    if (vendored) return `file:${vendored.get(each)}`;
    return each === 'core' ? CORE_RANGE : OTHERS_RANGE;
  }
  return {
    name: packageName,
    version: '0.1.0',
    type: 'module',
    engines: own.engines,
    ...(kind === 'app' ? appFields(name) : MIDDLEWARE_FIELDS),
    ...(packageName.startsWith('@') && { publishConfig: { access: 'public' } }),
    devDependencies: { ...Object.fromEntries(NEEDS[kind].map((each) => [`@conrack/${each}`, specOf(each)])), ...TOOLS },
  };
}
