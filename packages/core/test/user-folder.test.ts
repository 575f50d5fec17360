import { userFolder } from '@conrack/core/files';
import { expect, test } from 'vitest';

const HOME = '/home/ada';

test.each([
  ['config', { HOME }, 'linux', '/home/ada/.config/tool'],
  ['state', { HOME }, 'linux', '/home/ada/.local/state/tool'],
  ['config', { HOME: '/' }, 'linux', '/.config/tool'],
  ['config', { HOME, XDG_CONFIG_HOME: '/x/' }, 'linux', '/x/tool'],
  ['state', { HOME, XDG_CONFIG_HOME: '/x', XDG_STATE_HOME: '/s' }, 'linux', '/s/tool'],
  ['config', { HOME, XDG_CONFIG_HOME: '' }, 'linux', '/home/ada/.config/tool'],
  ['config', { HOME, XDG_CONFIG_HOME: 'relative' }, 'linux', '/home/ada/.config/tool'],
  ['config', { HOME }, 'darwin', '/home/ada/Library/Application Support/tool'],
  ['config', { HOME, XDG_CONFIG_HOME: '/x' }, 'darwin', '/x/tool'],
  ['config', { APPDATA: 'C:\\Roaming', LOCALAPPDATA: 'C:\\Local' }, 'win32', 'C:\\Roaming\\tool'],
  ['state', { APPDATA: 'C:\\Roaming', LOCALAPPDATA: 'C:\\Local' }, 'win32', 'C:\\Local\\tool'],
  ['config', { APPDATA: '\\\\server\\share' }, 'win32', '\\\\server\\share\\tool'],
  ['config', {}, 'linux', undefined],
  ['config', { HOME: '.' }, 'linux', undefined],
  ['config', { HOME }, 'win32', undefined],
])('the %s folder for %j on %s is %s', (kind, env, platform, folder) => {
  expect(userFolder(kind, 'tool', env, platform)).toBe(folder);
});
