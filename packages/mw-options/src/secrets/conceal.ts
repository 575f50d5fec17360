import type { Issue } from '@conrack/core';
import { messagesOf } from '../messages/labels.js';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Suspects } from './suspect-words.js';

/** By the code of each issue that quotes a word: what the word was taken for. */
const TAKEN_FOR = new Map<string, 'option' | 'operand' | 'command'>([
  ['unknown-option', 'option'],
  ['ambiguous-option', 'option'],
  ['too-many-operands', 'operand'],
  ['unknown-command', 'command'],
  ['ambiguous-command', 'command'],
]);

/** Whether this is one of the command's long flags, or a secret's short one. Misplaced, they are still no secret. */
function isRealFlag({ spellings }: FlagTable, flag = ''): boolean {
  return [...spellings].some(
    ([{ spec }, { longs, shorts }]) => longs.includes(flag) || (spec.secret && shorts.includes(flag)),
  );
}

/** The issues, with each word that could be a secret taken out of its message, its `option` and its `value`. */
export function concealWords(table: FlagTable, issues: readonly Issue[], suspects: Suspects): Issue[] {
  return issues.map((issue) => {
    const { code, position, option, value } = issue;
    if (position === undefined) return issue;
    const takenFor = TAKEN_FOR.get(code);
    if (!(takenFor === 'command' ? suspects.hasAsCommand(position) : suspects.has(position))) return issue;
    if (!takenFor) return value === undefined ? issue : { ...issue, value: undefined };
    if (isRealFlag(table, option)) return issue;
    return { code, position, message: messagesOf(table.grammar).concealed({ takenFor }) };
  });
}

/** Whether `message` holds the secret, or a run of it, as one that quotes it cut short or escaped does. */
export function sharesText(message: string, secret: string): boolean {
  const size = Math.min(4, secret.length);
  const runs = new Set(Array.from({ length: secret.length - size + 1 }, (_, at) => secret.slice(at, at + size)));
  return Array.from({ length: message.length }, (_, at) => message.slice(at, at + size)).some((run) => runs.has(run));
}
