# shellcheck shell=bash
# Completion for taut. It reads the command's own help, so it knows every operation and choice.

_taut() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} help words
    # Bash splits --format=json into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        words="--help --version $("$1" --help | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')"
    else
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [[ $option == --* && $help =~ "$option="([^[:space:]]*\|[^[:space:]]*) ]]; then
            # N and #RRGGBB stand for values, and are none.
            words=$(tr '|' '\n' <<<"${BASH_REMATCH[1]}" | grep -v '[[:upper:]]')
        elif [[ $word == -* ]]; then
            words=$(sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p' <<<"$help")
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$word")
}

complete -o default -F _taut taut
