import { isAbsolute, sep } from 'node:path';

/** A path from the request's folder. It is not normalised: after a symbolic link, `..` is not the step back. */
export const locate = (cwd: string, name: string): string => (!name || isAbsolute(name) ? name : cwd + sep + name);
