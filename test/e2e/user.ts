import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import spawn from 'cross-spawn';
import { checkout, scratch } from '../support/site.js';

// What `npm run` adds would let a tool or a package of the checkout stand in for one that the install lacks.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|command|config_(local_prefix|loglevel))|INIT_CWD|NODE_(PATH|ENV)|VITEST)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(path.delimiter),
  XDG_CONFIG_HOME: scratch().dir,
  XDG_CACHE_HOME: scratch().dir,
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

/** Runs a program as a user would, and gives its stdout. A failure shows all its output. */
export async function run(cwd, command, ...args) {
  // On Windows npm and what it installs are `.cmd` files, which node:child_process does not start.
  const child = spawn(command, args, { cwd, env });
  child.stdin.end();
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  if (status !== 0) throw new Error(`Command failed: ${command} ${args.join(' ')}\n${stderr}\n${stdout}`);
  return stdout;
}

/** Runs a program that is installed in this folder. */
export const installed = (cwd, name, ...args) => run(cwd, path.join(cwd, 'node_modules/.bin', name), ...args);

/** Every installed copy of core. */
export const copiesOfCore = (folder) =>
  fs
    .readdirSync(path.join(folder, 'node_modules'), { recursive: true })
    .filter((file) => file.endsWith(path.join('@conrack', 'core', 'package.json')));

/**
 * Compiles and runs an app that imports every package by the name that `specifier` gives it. Gives what it prints.
 * The compiler checks the packages' own declarations too, and must refuse the one wrong line.
 */
export async function runTypedApp({ dir, write }, specifier) {
  const everything = [...fs.readdirSync(path.join(checkout, 'packages')), 'core/text', 'core/files'];
  write(
    'app.ts',
    `${everything.map((name, at) => `export * as all${at} from '${specifier(name)}';`).join('\n')}
    import { createApp, defineCommand, defineMiddleware } from '${specifier('core')}';
    import { commands } from '${specifier('mw-commands')}';
    import options from '${specifier('mw-options')}';

    export const polite = defineMiddleware({ name: 'polite', provide: () => ({ word: 'Hello' }) });
    export const greet = defineCommand({
      use: [polite],
      options: { name: { positional: true, required: true }, times: { type: 'integer', default: 1 } },
      run({ options, data }) {
        // @ts-expect-error
        options.times.length;
        return \`\${data.word.toUpperCase()} \${options.name}\\n\`.repeat(options.times);
      },
    });
    export default createApp({ name: 'tool', use: [options(), commands()], commands: { greet } });`,
  );
  write('bin.ts', "import app from './app.js'; await app.main();");
  await installed(dir, 'tsc', ...'--strict --declaration --module nodenext --target es2023 bin.ts'.split(' '));
  return run(dir, 'node', 'bin.js', 'greet', 'Ada', '--times', '2');
}

export const TYPE_TOOLS = ['typescript@5.9', '@types/node@20'];
