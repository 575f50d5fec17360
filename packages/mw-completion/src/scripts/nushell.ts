import { CALL, LINE, WORD } from '../protocol.js';
import { nushellString } from '../shells/quote-word.js';

/**
 * An `extern` has a completer of its own, so the one external completer stays the user's. It declares no parameters,
 * since Nushell would then parse the program's arguments by their types. The space after a word is part of the value,
 * because Tab ignores `append_whitespace` when there is one candidate.
 */
export function nushellScript(name: string, functionName: string): string {
  const program = nushellString(name);
  return `# Tab completion for Nushell.
def ${functionName} [spans: list<string>] {
  let call = {
    ${LINE}: ($spans | skip 1 | prepend program | str join ' ')
    ${WORD}: ($spans | last)
  }
  let answer = try { with-env $call { '' | run-external ${program} '${CALL}' nushell | complete } } catch { return [] }
  $answer.stdout
  | into binary
  | decode utf-8
  | split row (char nul)
  | parse --regex '(?s)^(?<kind>word|part)\\t(?<label>[^\\t]+)\\t(?<about>[^\\t]*)\\t(?<text>.*)'
  | each {|record|
    {
      value: ($record.text + (if $record.kind == word { ' ' } else { '' }))
      display_override: $record.label
      description: (if $record.about != '' { $record.about })
    }
  }
}

@complete ${functionName}
extern ${program} []
`;
}
