import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const fixtures = fileURLToPath(new URL('../fixtures', import.meta.url));

/** The commits of the releases that have fixtures. */
export const releases = fs.readdirSync(fixtures).filter((name) => !name.startsWith('.'));

/** The release whose fixtures also hold what people write by hand. */
export const FIRST_RELEASE = 'e938834';

export const fixture = (release, ...names) => path.join(fixtures, release, ...names);
