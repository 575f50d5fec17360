import { url } from '../node-builtins.js';

/** The path that a `file:` URL names. Any other text comes back as it is, a URL that names no path included. */
export function pathOf(text: string): string {
  try {
    return text.startsWith('file:') ? url.fileURLToPath(text) : text;
  } catch {
    return text;
  }
}
