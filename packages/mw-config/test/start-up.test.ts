import { expect, test } from 'vitest';
import { node, site } from '../../../test/support/site.js';

test('the built package loads one file until there is a config, and then one parser', () => {
  const folder = site({
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (writeSync(2, url + '\\n'), next(url, context));`,
    'main.mjs': `(await import('node:module')).register('./hooks.mjs', import.meta.url);
      const [{ createApp }, { options }, { config }] = await Promise.all(
        ['core', 'mw-options', 'mw-config'].map((name) => import('@conrack/' + name)));
      const use = [options(), config({ project: 'all' })];
      await createApp({ name: 'tool', use, options: { text: {} }, run: (r) => r.options.text }).main();`,
    'xdg/tool/history': '',
  });
  const start = () =>
    node(folder.path('main.mjs'), [], { cwd: folder.dir, env: { XDG_CONFIG_HOME: folder.path('xdg') } });
  // The build gives the code that lazy files share names of its own.
  const loaded = ({ stderr }) => stderr.match(/(?<=mw-config\/dist\/)(?!chunk-)[\w-]+|core\/dist\/files/g).sort();
  expect(loaded(start())).toEqual(['index']);
  folder.write('tool.config.toml', 'text = "hi"');
  const second = start();
  expect([second.stdout, loaded(second)]).toEqual(['hi\n', ['core/dist/files', 'index', 'load-layers', 'toml']]);
});
