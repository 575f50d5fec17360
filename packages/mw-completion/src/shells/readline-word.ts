const DEFAULT_BREAKS = ' \t\n"\'><=;|&(:';

/** Readline breaks a word before these, and not after them. */
const KEPT_BREAKS = '@$';

/** What follows an open quote, or else the last of `breaks` that is neither quoted nor escaped. */
function afterLastBreak(text: string, breaks: string): { word: string; isQuoted: boolean } {
  let wordStart = 0;
  let quoteStart = 0;
  let quote = '';
  for (let at = 0; at < text.length; at++) {
    const character = text[at] as string;
    if (character === '\\' && quote !== "'") at++;
    else if (quote) quote = character === quote ? '' : quote;
    else if (character === '"' || character === "'") [quote, quoteStart] = [character, at + 1];
    else if (breaks.includes(character)) wordStart = KEPT_BREAKS.includes(character) ? at : at + 1;
  }
  return { word: text.slice(quote ? quoteStart : wordStart), isQuoted: quote !== '' };
}

/**
 * The end of `text` that readline will replace. bash tells a script that in `$2`, but bash-completion's wrapper for
 * `sudo`, `time` and the like passes the line's last token there: a lone `=`, a word with its quote, or one that
 * stands after the cursor. So it is worked out from the user's `breaks`. Where a script sends none, `reported` is all
 * that shows them, and is believed unless it is one of those tokens.
 */
export function readlineWord(text: string, reported: string, breaks: string | undefined): string {
  const { word, isQuoted } = afterLastBreak(text, breaks || DEFAULT_BREAKS);
  const isBelievable = !isQuoted && text.endsWith(reported) && !/^[=:<>]+$/.test(reported);
  return !breaks && isBelievable ? reported : word;
}
