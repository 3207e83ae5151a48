# Sets $source, and goes to a folder outside the checkout that is removed at the end.
set -eu
source=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$source/examples" "$scratch"
cd "$scratch"

expect() {
  wanted=$1
  shift
  found=$("$@" 2>&1) || true
  case $found in
    *"$wanted"*) ;;
    *) printf 'Wanted "%s" from %s, but got:\n%s\n' "$wanted" "$*" "$found" >&2; exit 1 ;;
  esac
}

# Of the programs in a folder.
try_programs() {
  expect "valid, objective 12" "$1/certipack" certify examples/touching.json --certificate touching.cert
  expect "proved: valid, objective 12" "$1/certipack-check" touching.cert
  expect "overlaps placement 2" "$1/certipack" certify examples/overlap.json
}

# Of all that is installed under a prefix.
try_prefix() {
  try_programs "$1/bin"
  expect "--shard" man -M "$1/share/man" certipack
  expect "EXIT STATUS" man -M "$1/share/man" certipack-check
  for line in "exac exactify" "solve --alg --algorithm" "certify --numbers binary6 binary64"; do
    expect "<${line##* }>" bash -c ". '$1/share/bash-completion/completions/certipack'
      COMP_WORDS=(certipack ${line% *}); COMP_CWORD=\$((\${#COMP_WORDS[@]} - 1)); _certipack; echo \"<\${COMPREPLY[*]}>\""
  done
  cmake -S examples/cpp -B consumer -DCMAKE_PREFIX_PATH="$1" -DCMAKE_CXX_FLAGS="-Wall -Wextra -Werror" >/dev/null
  cmake --build consumer >/dev/null
  expect "proved: valid" consumer/judge
}
