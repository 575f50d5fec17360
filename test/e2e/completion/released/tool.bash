# Tab completion for bash.
_conrack_complete_tool() {
  local program=${1-} record kind label
  [[ $program == '~/'* ]] && program=$HOME/${program:2}
  case $(type -t -- "$program") in
    file | function) ;;
    *) program='tool' ;;
  esac
  COMPREPLY=()
  while IFS= read -r -d '' record; do
    kind=${record%%$'\t'*}
    [[ $kind == word || $kind == part ]] || continue
    [[ $kind == part ]] && compopt -o nospace 2>/dev/null
    record=${record#*$'\t'}
    label=${record%%$'\t'*}
    if [[ ${COMP_TYPE-} != 63 ]]; then
      COMPREPLY+=("${record#*$'\t'*$'\t'}")
    elif [[ $label ]]; then
      COMPREPLY+=("$label")
    fi
  done < <(CONRACK_COMPLETE_LINE=${COMP_LINE:0:COMP_POINT} CONRACK_COMPLETE_WORD=${2-} \
    "$program" --conrack-complete bash </dev/null 2>/dev/null)
  return 0
}
complete -F _conrack_complete_tool -- 'tool'
