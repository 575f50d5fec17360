import fs from 'node:fs';
import { loadStack } from '@conrack/compose';
import { createApp } from '@conrack/core';

const CHANGE_FOLDER = `
  const fs = require('node:fs');
  const [command, ...args] = process.argv.slice(2);
  fs.writeFileSync(__dirname + '/call.json', JSON.stringify({ command, args, env: process.env }));
  const spec = args.at(-1);
  const source = __dirname + (fs.existsSync(__dirname + '/../published/' + spec) ? '/../published/' + spec : '/../published');
  if (command === 'uninstall') process.exit();
  const { name } = require(source + '/package.json');
  if (command === 'pack') console.log(JSON.stringify([{ name }]));
  if (command !== 'install') process.exit();

  const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  manifest.dependencies = { ...manifest.dependencies, [name]: spec.includes('/') ? 'github:' + spec : '*' };
  fs.cpSync(source, 'node_modules/' + name, { recursive: true });
  if (process.env.NPM_PRUNES) fs.rmSync('node_modules/' + process.env.NPM_PRUNES, { recursive: true });
  fs.writeFileSync('package.json', JSON.stringify(manifest));
  fs.writeFileSync('package-lock.json', JSON.stringify({ packages: { '': manifest } }));
  console.error(process.env.NPM_WARNING ?? '');`;

/**
 * Puts a quick npm in `tools/`, which installs the package in `published/<spec>`, or else the one in `published`.
 * Gives a function that reads its last call.
 */
export function standInNpm(app, version = '11.0.0') {
  const script = `#!/bin/sh
    case $1 in
      --version) echo ${version};;
      config) echo "$NPM_SETTINGS";;
      *) exec '${process.execPath}' '${app.write('tools/npm.cjs', CHANGE_FOLDER)}' "$@";;
    esac`;
  fs.chmodSync(app.write('tools/npm', script), 0o755);
  return () => JSON.parse(app.read('tools/call.json'));
}

/** Starts the app that `project` made in this process, and runs one command line. */
export async function invoke(app, args, variables = {}) {
  const env = { HOME: app.path('home'), PATH: app.path('tools'), ...variables };
  const use = await loadStack({ from: app.path('app'), user: true, env });
  const tool = createApp({ name: 'tool', use, commands: { hi: () => 'hi' } });
  return tool.invoke(args, { env, cwd: app.dir });
}
