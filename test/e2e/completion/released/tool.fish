# Tab completion for fish.
function _conrack_complete_tool
    set -l name 'tool'
    set -l program $name
    for word in (commandline -opc)
        if test (string replace -r '.*/' '' -- $word | string collect) = $name 2>/dev/null
            set program (string replace -r '^~/' '' -- $word)
            test "$program" = $word; or set program $HOME/$program
            break
        end
    end
    type -q -- $program; or return
    set -lx CONRACK_COMPLETE_LINE (commandline -pc | string collect)
    for record in ($program --conrack-complete fish </dev/null 2>/dev/null | string split0)
        string match -qr '(?s)^(?:word|part)\t[^\t]*\t(?<about>[^\t]*)\t(?<text>.*)' -- $record
        and printf '%s\t%s\0' $text "$about"
    end | string split0
end
complete -e -c 'tool'
complete -f -c 'tool' -a '(_conrack_complete_tool)'
