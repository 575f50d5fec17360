import { BREAKS, CALL, LINE, WORD } from '../protocol.js';
import { quoteForPosix } from '../shells/quote-word.js';

/** COMP_TYPE is 63 when readline only lists, and so can be given labels in place of quoted text. */
export const bashScript = (name: string, functionName: string): string => `# Tab completion for bash.
${functionName}() {
  local program=\${1-} record kind label
  [[ $program == '~/'* ]] && program=$HOME/\${program:2}
  case $(type -t -- "$program") in
    file | function) ;;
    *) program=${quoteForPosix(name)} ;;
  esac
  COMPREPLY=()
  while IFS= read -r -d '' record; do
    kind=\${record%%$'\\t'*}
    [[ $kind == word || $kind == part ]] || continue
    [[ $kind == part ]] && compopt -o nospace 2>/dev/null
    record=\${record#*$'\\t'}
    label=\${record%%$'\\t'*}
    if [[ \${COMP_TYPE-} != 63 ]]; then
      COMPREPLY+=("\${record#*$'\\t'*$'\\t'}")
    elif [[ $label ]]; then
      COMPREPLY+=("$label")
    fi
  done < <(${LINE}=\${COMP_LINE:0:COMP_POINT} ${WORD}=\${2-} \\
    ${BREAKS}=\${COMP_WORDBREAKS-} "$program" ${CALL} bash </dev/null 2>/dev/null)
  return 0
}
complete -F ${functionName} -- ${quoteForPosix(name)}
`;
