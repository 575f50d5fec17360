import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { promisify } from 'node:util';
import { runTool } from '../../../scripts/run-tool.mjs';

const run = promisify(execFile);

/** A plugin whose command shows that it has loaded, and that it can import core. */
const pluginCode = (command, imports = '', answer = `'${command} works'`) => `\
import { defineMiddleware } from '@conrack/core';
${imports}
export default defineMiddleware({ name: '${command}', commands: { '${command}': () => ${answer} } });
`;

const peerDependencies = { '@conrack/core': '>=0.1.0 <1.0.0' };

const PACKAGES = {
  folder: { manifest: { name: 'tool-mw-folder', version: '1.0.0', peerDependencies }, code: pluginCode('from-folder') },
  // Its name is not that of a middleware, so only the folder's package.json makes it a plugin.
  tarball: { manifest: { name: '@acme/stamp', version: '2.0.0', peerDependencies }, code: pluginCode('from-tarball') },
  registry: {
    manifest: { name: 'tool-mw-registry', version: '3.0.0', peerDependencies, dependencies: { answers: '^1.0.0' } },
    code: pluginCode('from-registry', "import answer from 'answers';\n", 'answer'),
  },
  dependency: { manifest: { name: 'answers', version: '1.0.0' }, code: "export default 'from-registry works';\n" },
};

/** Writes a package into a folder, and packs it there. */
function pack({ manifest, code }, folder, env) {
  fs.mkdirSync(folder, { recursive: true });
  const whole = { ...manifest, type: 'module', exports: './index.js', files: ['index.js'] };
  fs.writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify(whole, null, 2)}\n`);
  fs.writeFileSync(path.join(folder, 'index.js'), code);
  const stdout = runTool('npm', ['pack', '--json', '--offline'], { cwd: folder, env });
  const [{ filename, integrity }] = JSON.parse(stdout);
  return { manifest, folder, integrity, tarball: path.join(folder, filename) };
}

/** A registry on the loopback address that has only these packages. */
async function serve(packages) {
  const server = createServer((request, response) => {
    const [, name, file] = request.url.split('/');
    const found = packages.find(({ manifest }) => manifest.name === name);
    if (!found) return response.writeHead(404).end();
    if (file) return response.end(fs.readFileSync(found.tarball));
    const { manifest, integrity } = found;
    const dist = { integrity, tarball: `http://${request.headers.host}/${name}/package.tgz` };
    const versions = { [manifest.version]: { ...manifest, dist } };
    return response.end(JSON.stringify({ name, 'dist-tags': { latest: manifest.version }, versions }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Runs `plugins add` for a folder, a tarball and a name, and copies the user's folder to `destination`. */
export async function recordPluginFolder(program, env, destination) {
  const packed = {};
  for (const [kind, each] of Object.entries(PACKAGES)) packed[kind] = pack(each, path.join(env.HOME, kind), env);

  const server = await serve([packed.registry, packed.dependency]);
  const npmSettings = {
    npm_config_registry: `http://127.0.0.1:${server.address().port}`,
    // This keeps the registry's address out of the lockfiles.
    npm_config_omit_lockfile_registry_resolved: 'true',
  };
  try {
    for (const spec of [packed.folder.folder, packed.tarball.tarball, packed.registry.manifest.name]) {
      await run(process.execPath, [program, 'plugins', 'add', spec], { env: { ...env, ...npmSettings } });
    }
  } finally {
    server.close();
  }

  const folder = path.join(env.XDG_CONFIG_HOME, 'tool');
  // The link to the app's core holds a path of this machine. The tests make one of their own in its place.
  const links = path.join(folder, 'node_modules/@conrack');
  fs.cpSync(folder, destination, { recursive: true, filter: (file) => file !== links });
}
