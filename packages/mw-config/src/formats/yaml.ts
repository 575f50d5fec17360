import { parseEvents, YAMLException } from 'js-yaml';
import { BadTextError, syntaxError } from '../read/bad-text.js';
import { MAX_DEPTH } from '../read/limits.js';
import type { Tree } from '../read/tree.js';
import { treeOfEvents } from './yaml-events.js';

/** Reads YAML: one document, with anchors and merges but no tags of its own. Throws a `BadTextError`. */
export function parseYaml(text: string): Tree {
  try {
    // The parser counts levels its own way, so its limit is only there to stop it early.
    return treeOfEvents(parseEvents(text, { maxDepth: MAX_DEPTH * 2 }), text);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const line = (error.mark?.line ?? 0) + 1;
    throw error.reason.includes('maxDepth') ? new BadTextError('too-deep', line) : syntaxError(error.reason, line);
  }
}
