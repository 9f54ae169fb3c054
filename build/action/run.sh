#!/usr/bin/env bash
# Turns the action's inputs into one command line. No input is ever evaluated, split at spaces, or printed.
set -euo pipefail

fail() {
  echo "::error title=ZKMC4001::$1"
  echo "outcome=bad-input" >> "$GITHUB_OUTPUT"
  exit 2
}

zkmc() {
  if [[ $ZKMC_INPUT_TOOL == *.dll ]]; then dotnet "$ZKMC_INPUT_TOOL" "$@"; else "$ZKMC_INPUT_TOOL" "$@"; fi
}

# Calls a function with each line of a text that is not blank.
each_line() {
  local text=$1 line
  shift
  while IFS= read -r line; do
    line=${line%$'\r'}
    if [[ $line == *[![:space:]]* ]]; then "$@" "$line"; fi
  done <<< "$text"
}

mask() { printf '::add-mask::%s\n' "${1//%/%25}"; }

# The tool would take a leading - for a flag, and a leading @ for a file of further arguments.
add_path() {
  if [[ $1 == [-@]* ]]; then arguments+=("./$1"); else arguments+=("$1"); fi
}

add_flag() {
  if [[ -n $2 ]]; then arguments+=("$1=$2"); fi
}

if [[ -n ${ZKMC_INPUT_KEY:-} ]]; then export ZKMC_KEY=$ZKMC_INPUT_KEY; fi
each_line "${ZKMC_KEY:-}" mask

arguments=()
case $ZKMC_INPUT_MODE in
  list)
    add_path "$ZKMC_INPUT_SPEC"
    specs=$(zkmc list --json "${arguments[@]}")
    printf 'specs=%s\noutcome=success\n' "$specs" >> "$GITHUB_OUTPUT"
    exit
    ;;
  check | prove)
    each_line "$ZKMC_INPUT_SPEC" add_path
    each_line "$ZKMC_INPUT_CONSTANTS" add_flag --const
    add_flag --timeout "$ZKMC_INPUT_TIMEOUT"
    if [[ $ZKMC_INPUT_MODE == prove ]]; then
      add_flag --output "$ZKMC_INPUT_OUTPUT"
      each_line "$ZKMC_INPUT_SUBJECTS" add_flag --subject
    fi
    ;;
  verify)
    [[ -n $ZKMC_INPUT_PROOF ]] || fail "The mode verify needs the input 'proof'."
    [[ $ZKMC_INPUT_COMMITMENT == *[![:space:]]* ]] ||
      fail "The input 'commitment' is empty, as from a variable that is not set, or in a fork's pull request. To accept any, write 'any'."
    add_path "$ZKMC_INPUT_PROOF"
    add_flag --spec "$ZKMC_INPUT_SPEC"
    if [[ $ZKMC_INPUT_COMMITMENT != '(left out)' ]]; then add_flag --commitment "$ZKMC_INPUT_COMMITMENT"; fi
    each_line "$ZKMC_INPUT_SUBJECTS" add_flag --subject
    add_flag --report "$ZKMC_INPUT_REPORT"
    add_flag --attestation "$ZKMC_INPUT_ATTESTATION"
    ;;
  *)
    fail "The input 'mode' is check, prove, verify or list."
    ;;
esac

each_line "$ZKMC_INPUT_RUNS" add_flag --run
add_flag --scheme "$ZKMC_INPUT_SCHEME"
add_flag --setup "$ZKMC_INPUT_SETUP"
add_flag --sarif "$ZKMC_INPUT_SARIF"
zkmc "$ZKMC_INPUT_MODE" --github ${arguments[@]+"${arguments[@]}"}
