#compdef tool
# Tab completion for zsh.
_conrack_complete_tool() {
  local program=${(Q)words[1]} record label text
  local -a fields whole_labels whole_texts part_labels part_texts unlisted flags=(-Q)
  [[ $words[1] == '~/'* ]] && program=$HOME/${program:2}
  whence -p -- "$program" >/dev/null || (( ${+functions[$program]} )) || program='tool'
  for record in ${(0)"$(CONRACK_COMPLETE_LINE="${words[1,CURRENT-1]} $QIPREFIX$IPREFIX$PREFIX" \
    CONRACK_COMPLETE_WORD=$PREFIX "$program" --conrack-complete zsh </dev/null 2>/dev/null)"}; do
    fields=("${(@ps:\t:)${${record//\\/\\\\}//:/\\:}}")
    label=$fields[2]${fields[3]:+:$fields[3]}
    text=${(pj:\t:)fields[4,-1]}
    case $fields[1]:$label in
      word:?*) whole_labels+=("$label") whole_texts+=("$text") ;;
      part:?*) part_labels+=("$label") part_texts+=("$text") ;;
      part:) unlisted+=("${record#*$'\t'*$'\t'*$'\t'}") ;;
      *) continue ;;
    esac
    [[ ${record#*$'\t'*$'\t'*$'\t'} == "$PREFIX"* ]] || flags=(-Q -U -i "$IPREFIX")
  done
  _describe argument whole_labels whole_texts "$flags[@]" -- part_labels part_texts "$flags[@]" -S '' || return
  compadd "$flags[@]" -n -S '' -a unlisted
  if (( $#flags > 1 && compstate[nmatches] > 1 && ${#compstate[unambiguous]} < $#PREFIX )); then
    compstate[insert]=menu
  fi
  return 0
}
(( ${+functions[compdef]} )) || { autoload -Uz compinit && compinit -i }
compdef _conrack_complete_tool 'tool'
if [[ ${zsh_eval_context[-1]} == loadautofunc ]]; then
  _conrack_complete_tool "$@"
fi
