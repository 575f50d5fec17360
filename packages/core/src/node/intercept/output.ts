import { interceptChildren } from './children.js';
import { interceptConsole } from './console.js';
import { interceptDescriptors } from './descriptors.js';
import { updateNamedImports } from './patch.js';
import { interceptStreams } from './streams.js';

/** Sends all that this process prints, however it does so, to the current destination. */
export function interceptOutput(): void {
  interceptStreams();
  interceptConsole();
  if (interceptDescriptors()) updateNamedImports();
}

/** As `interceptOutput`, and keeps child processes from a claimed stdout. */
export function interceptOutputAndChildren(): void {
  interceptOutput();
  if (interceptChildren()) updateNamedImports();
}
