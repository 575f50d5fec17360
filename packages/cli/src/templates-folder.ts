import { fileURLToPath } from 'node:url';

/** This file stands directly in `src`, so that the same path leads to the templates from there and from `dist`. */
export const TEMPLATES_FOLDER = fileURLToPath(new URL('../templates', import.meta.url));
