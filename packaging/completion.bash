# shellcheck shell=bash
# Completion for hardcopy. The build appends _hardcopy_tables COMMAND, which fills in `commands`,
# and for each option `values`: "switch", or "words" or "files" and then the fixed values.

_hardcopy() {
    local -A values=([--help]=switch)
    local commands='' word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local offer=files
    _hardcopy_tables "${COMP_WORDS[1]}"

    # Bash splits --option=value into three words.
    if [[ $word == = ]]; then
        word=''
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        offer="words $commands"
        [[ $word == -* ]] && offer='words --help --version'
    elif [[ ${COMP_WORDS[1]} == help ]]; then
        offer="words $commands"
    elif [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " == *' -- '* ]]; then
        offer=files
    elif [[ $before == -* && ${values[$before]-switch} != switch ]]; then
        offer=${values[$before]}
    elif [[ $word == -* ]]; then
        offer="words ${!values[*]}"
    fi

    mapfile -t COMPREPLY < <(compgen -W "${offer:5}" -- "$word")
    # Finding nothing here leaves file names to readline, which knows how to quote them.
    if [[ $offer == files* ]]; then
        compopt -o default
    fi
}

complete -F _hardcopy hardcopy
