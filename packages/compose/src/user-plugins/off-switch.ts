import type { Env } from '@conrack/core';

/** The variable that turns off an app's user plugins, such as `TOOL_NO_PLUGINS`. */
export function offSwitchOf(appName: string): string {
  return `${appName.toUpperCase().replace(/[^A-Z\d]+/g, '_')}_NO_PLUGINS`;
}

/** Whether that variable is set to anything but a word for "no". */
export function arePluginsOff(appName: string, env: Env): boolean {
  const value = env[offSwitchOf(appName)] ?? '';
  return !/^(|0|false|no|off)$/i.test(value);
}
