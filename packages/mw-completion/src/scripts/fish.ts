import { CALL, LINE } from '../protocol.js';
import { quoteForFish } from '../shells/quote-word.js';

/** `string split0` keeps each candidate whole, line breaks included. */
export const fishScript = (name: string, functionName: string): string => `# Tab completion for fish.
function ${functionName}
    set -l name ${quoteForFish(name)}
    set -l program $name
    for word in (commandline -opc)
        if test (string replace -r '.*/' '' -- $word | string collect) = $name 2>/dev/null
            set program (string replace -r '^~/' '' -- $word)
            test "$program" = $word; or set program $HOME/$program
            break
        end
    end
    type -q -- $program; or return
    set -lx ${LINE} (commandline -pc | string collect)
    for record in ($program ${CALL} fish </dev/null 2>/dev/null | string split0)
        string match -qr '(?s)^(?:word|part)\\t[^\\t]*\\t(?<about>[^\\t]*)\\t(?<text>.*)' -- $record
        and printf '%s\\t%s\\0' $text "$about"
    end | string split0
end
complete -e -c ${quoteForFish(name)}
complete -f -c ${quoteForFish(name)} -a '(${functionName})'
`;
