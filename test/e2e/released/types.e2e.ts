import path from 'node:path';
import { expect, test } from 'vitest';
import { releases } from '../../released/support/fixtures.js';
import { checkout, node } from '../../support/site.js';
import { unpackSources } from './sources.js';

test.each(releases)('the middleware, demo and examples of %s compile against the current declarations', (release) => {
  const { root, folders } = unpackSources(release);
  const settings = { extends: './tsconfig.base.json', include: folders.map((folder) => `${folder}/src`) };
  root.write('tsconfig.json', JSON.stringify(settings));
  const { status, stdout } = node(path.join(checkout, 'node_modules/typescript/bin/tsc'), [], {
    cwd: root.dir,
    timeout: 0,
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
