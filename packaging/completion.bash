# shellcheck shell=bash
# Completes the commands and options of Throng's programs from their --help, and else the names of files.

_throng() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} program=("$1") words=
  if [[ ${1##*/} == throng ]] && ((COMP_CWORD > 1)); then program+=("${COMP_WORDS[1]}"); fi
  if [[ $word == -* ]]; then
    words=$("${program[@]}" --help 2>/dev/null | grep -oP '^  \K-\S+' | tr , '\n')
  elif [[ ${1##*/} == throng ]] && ((COMP_CWORD == 1)); then
    words=$("$1" --help | grep -oP '^  \K[a-z]+')
  elif [[ $before == --[a-z]* && $before != *[^a-z-]* ]]; then
    words=$("${program[@]}" --help 2>/dev/null | grep -oP "^  $before \K\S+\|\S+" | tr '|' '\n' | grep -v '[A-Z]')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _throng throng throng-vis2d throng-vis3d
