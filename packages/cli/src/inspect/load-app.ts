import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { type App, type CliRequest, ContractError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { badModule, findModule } from './find-module.js';

/** What inspecting an app needs of the request. */
export type Surroundings = Pick<CliRequest, 'cwd' | 'host' | 'onClose'>;

type Exports = Readonly<Record<string, unknown>>;

// By shape, since the app may have been made by another copy of core.
function isApp(value: unknown): value is App {
  const { root, explain, check } = Object(value);
  return typeof explain === 'function' && typeof check === 'function' && typeof root?.child === 'function';
}

async function importFile(file: string): Promise<Exports> {
  if (!/\.[cm]?tsx?$/.test(file)) return import(pathToFileURL(file).href);
  // Even a Node that strips types does not follow `./deploy.js` to `./deploy.ts`.
  const { createJiti } = await import('jiti');
  return createJiti(file, { fsCache: false, interopDefault: false }).import<Exports>(file);
}

/** What an error says of a module's exports, when they are not exactly one app. */
function describeExports(names: readonly string[], appNames: readonly string[]): string {
  if (appNames.length) return `several apps (${appNames.join(', ')})`;
  if (names.length) return `no app, only ${quote(names.join(', '))}`;
  return 'nothing';
}

function appAmong(exports: Exports, given: string): App {
  if (isApp(exports.default)) return exports.default;
  // One app may be exported under several names.
  const [app, second] = new Set(Object.values(exports).filter(isApp));
  if (app && !second) return app;
  const names = Object.keys(exports);
  const appNames = names.filter((name) => isApp(exports[name]));
  const advice = 'make what createApp() returns its default export';
  throw badModule(`${quote(given)} exports ${describeExports(names, appNames)}; ${advice}`, given);
}

/** Whether source code calls `main()` and seems to export nothing. */
function isProgram(source: string): boolean {
  const hasExport = /\bexport\s*(default\b|const\b|\{\s*\w)|\bmodule\.exports\b/.test(source);
  return source.includes('.main(') && !hasExport;
}

async function loadApp(file: string, given: string): Promise<App> {
  // Importing a program would run it, with the words that were meant for conrack.
  if (isProgram(await readFile(file, 'utf8'))) {
    throw badModule(`${quote(given)} runs an app and exports none; name the file that exports the app`, given);
  }
  const exports = await importFile(file).catch((cause: unknown) => {
    if (cause instanceof ContractError) throw cause;
    throw new Error(`cannot load ${quote(given)}`, { cause });
  });
  return appAmong(exports, given);
}

/** Loads the app that a module exports and hands it to `inspect`. What the app's modules print goes to stderr. */
export async function withApp<Result>(
  given: string,
  { cwd, host, onClose }: Surroundings,
  inspect: (app: App, file: string) => Promise<Result>,
): Promise<Result> {
  const file = await findModule(given, cwd);
  const release = host.claimStdout?.();
  // A module that ends the process while it loads must not pass for a sound app.
  const onExit = (exitCode: number): void => {
    host.notify(`conrack: ${quote(given)} ended the process while it was being loaded\n`);
    process.exitCode = exitCode || 1;
  };
  const stopWatching = (): void => {
    process.off('exit', onExit);
  };
  process.on('exit', onExit);
  onClose(stopWatching);
  try {
    return await inspect(await loadApp(file, given), file);
  } finally {
    stopWatching();
    release?.();
  }
}
