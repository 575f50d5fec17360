import { messagesOf } from '../messages/labels.js';
import type { Grammar } from '../spelling/dialects.js';

/** Why an item gives no value. */
export class Refusal {
  constructor(
    readonly reason: string,
    readonly suggestion?: string | undefined,
  ) {}

  static ofType(grammar: Grammar, type: 'entry' | 'single' | 'valid'): Refusal {
    const messages = messagesOf(grammar);
    return new Refusal(messages.expected({ what: messages.type({ type }) }));
  }
}

/** A refusal in the words of the author's function or schema, which may quote the item. */
export class OwnRefusal extends Refusal {}
