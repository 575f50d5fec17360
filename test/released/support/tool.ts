import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { node, site } from '../../support/site.js';

/** The app that the stored fixtures belong to, on the current packages, in a scratch folder that is also its home. */
export function installTool() {
  const home = site();
  const copy = (source, name) => fs.cpSync(source, home.path(name), { recursive: true });
  copy(fileURLToPath(new URL('../tool', import.meta.url)), '.');
  const program = home.path('tool.js');
  const env = { HOME: home.dir, XDG_CONFIG_HOME: home.path('config'), XDG_STATE_HOME: home.path('state') };

  /** What a run prints. It must succeed with no warning, since a warning means that something was passed over. */
  function run(args, settings = {}) {
    const { status, stdout, stderr } = node(program, args, {
      cwd: home.dir,
      ...settings,
      env: { ...env, ...settings.env },
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  }

  return { home, program, env, copy, run, json: (args, settings) => JSON.parse(run(args, settings)) };
}
