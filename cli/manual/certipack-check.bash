complete -o default -W '--json --help' certipack-check
