// A bundle is in strict mode, and CommonJS without "use strict" is not. A module that depends on the difference is kept
// as text and compiled when it is required. The others stay code, which the cache can hold.
import { build, transform } from 'esbuild';
import { literal } from '../esbuild/virtual-modules.js';

const IS_STRICT = /^(?:\s|\/\/.*\n|#!.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*['"]use strict['"]/;
const IS_COMMON_JS = /\bmodule\.exports\b|\bexports\s*[.[]|\brequire\(/;
/** Text that is compiled later could not call `import()`. */
const HAS_MODULE_SYNTAX = /^\s*(import|export)[\s{*]|\bimport\(/m;
/** `arguments.callee`, and the old way to get the global object. */
const SLOPPY_IDIOM = /\barguments\.callee\b|\(\)\s*\{\s*return this;?\s*\}\)?\(\)/;
const ASSIGNED_NAME = /(?<![\w$.])[A-Za-z_$][\w$]*(?=\s*=[^=>])|(?<=\bfor\s*\(\s*)[A-Za-z_$][\w$]*(?=\s+(?:in|of)\b)/g;
const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname'];

/** Whether strict mode rejects the code, or the code assigns to a variable that it never declares. */
async function breaksInStrictMode(source: string): Promise<boolean> {
  // esbuild replaces only undeclared names, and warns where one is assigned to.
  const names = (source.match(ASSIGNED_NAME) ?? []).filter((name) => !PARAMETERS.includes(name));
  const define = Object.fromEntries(names.map((name) => [name, '0']));
  return transform(source, { format: 'esm', define, logLevel: 'silent' }).then(
    ({ warnings }) => warnings.some(({ id }) => id === 'assign-to-define'),
    (error: Error) => error.message.includes('strict mode'),
  );
}

/** Whether this is CommonJS that would not work in strict mode. */
export async function isSloppy(source: string, file: string): Promise<boolean> {
  if (!/\.c?js$/.test(file) || IS_STRICT.test(source) || HAS_MODULE_SYNTAX.test(source) || !IS_COMMON_JS.test(source)) {
    return false;
  }
  return SLOPPY_IDIOM.test(source) || breaksInStrictMode(source);
}

async function requiredBy(source: string): Promise<Set<string>> {
  const { metafile } = await build({
    stdin: { contents: source },
    bundle: true,
    external: ['*'],
    format: 'cjs',
    platform: 'node',
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  return new Set(metafile.inputs['<stdin>']?.imports.map(({ path }) => path));
}

/** A module that runs this source in sloppy mode, and gives it the bundled modules that it requires. */
export async function sloppyModule(source: string, id: string): Promise<string> {
  const cases = [...(await requiredBy(source))].map(
    (each) => `case ${literal(each)}: return require(${literal(each)});`,
  );
  // Inside `try`, esbuild accepts a module that is not installed, as the source may.
  return `function load(name) {
  try { switch (name) { ${cases.join(' ')} } } catch (error) { throw error; }
  return $program.require(name);
}
require('node:vm').compileFunction(${literal(source)}, ${literal(PARAMETERS)}, { filename: ${literal(id)} })
  .call(exports, exports, Object.assign(load, $program.require), module, __filename, __dirname);`;
}
