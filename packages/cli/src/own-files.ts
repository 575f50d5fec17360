// This file stands directly in `src`, so that the same paths hold from there and from `dist`.
import { fileURLToPath } from 'node:url';

const inPackage = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** What `conrack new` starts a project with. */
export const TEMPLATES_FOLDER = inPackage('templates');

/** What `conrack build` makes bin.cjs of. */
export const LAUNCHER_FILE = inPackage('dist/launcher.cjs');

/** What a built program finds its unbundled packages with. */
export const LOADER_FILE = inPackage('dist/loader.js');

/** What checks the app inside a trial build. */
export const TRIAL_REPORTER_FILE = inPackage('dist/trial-reporter.js');
