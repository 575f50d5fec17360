import { parseEvents, YAMLException } from 'js-yaml';
import { errorPlace } from '../mistakes/mistake.js';
import { yamlMistake } from '../mistakes/yaml-mistakes.js';
import { BadTextError, MAX_DEPTH, mistakeError, syntaxError } from '../read/bad-text.js';
import type { Tree } from '../read/tree.js';
import { treeOfEvents } from './yaml-events.js';

function badText({ reason, mark }: YAMLException, text: string): BadTextError {
  const offset = mark?.position ?? 0;
  const place = errorPlace(text, offset, reason);
  if (reason.includes('maxDepth')) return new BadTextError('too-deep', place.line);
  const found = yamlMistake(place, text, offset);
  return found ? mistakeError(found.mistake, found.line) : syntaxError(reason, place.line);
}

/** Reads YAML: one document, with anchors and merges but no tags of its own. Throws a `BadTextError`. */
export function parseYaml(text: string): Tree {
  try {
    // The parser counts levels its own way, so its limit is only there to stop it early.
    return treeOfEvents(parseEvents(text, { maxDepth: MAX_DEPTH * 2 }), text);
  } catch (error) {
    throw error instanceof YAMLException ? badText(error, text) : error;
  }
}
