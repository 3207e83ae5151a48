complete -o default -W '--json --help --version' certipack-check
