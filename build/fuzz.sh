#!/usr/bin/env bash
# Fuzzes the parsers and binary readers with AFL++ and SharpFuzz, all targets at once.
# The target "cost" mutates the structure of proofs instead, and looks for one that takes over 5 s or 256 MiB to refuse.
# Usage: build/fuzz.sh [MINUTES] [model|promela|spec|hoa|log|diagram|derivation|proof|opening|setup|cost ...]
set -euo pipefail
cd "$(dirname "$0")/.."

minutes=${1:-15}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=(model promela spec hoa log diagram derivation proof opening setup cost)
command -v afl-fuzz >/dev/null || { echo "afl-fuzz is missing. On Debian or Ubuntu: apt-get install afl++" >&2; exit 2; }

work=$PWD/artifacts/fuzz
rm -rf "$work"
mkdir -p "$work/findings"
dotnet tool install SharpFuzz.CommandLine --version 2.3.0 --tool-path "$work/tools"
dotnet build tests/ZkMc.Fuzz -c Release -o "$work/plain" -p:RunAnalyzers=false
dotnet "$work/plain/ZkMc.Fuzz.dll" seed "$work/seeds"

# The arithmetic is left alone: its branches say nothing about the input's structure.
cp -r "$work/plain" "$work/traced"
for assembly in ZkMc ZkMc.Arguments ZkMc.Circuits ZkMc.Language ZkMc.Logic ZkMc.Schemes YamlDotNet; do
  DOTNET_ROLL_FORWARD=Major "$work/tools/sharpfuzz" "$work/traced/$assembly.dll"
done

# A proof's caps are 5 s and 256 MiB, of which the runtime takes 64. Other readers have a minute and 1 GiB.
heap() { if [ "$1" = proof ]; then echo C000000; else echo 40000000; fi; }
milliseconds() { if [ "$1" = proof ]; then echo 5000; else echo 60000; fi; }

export AFL_SKIP_BIN_CHECK=1 AFL_SKIP_CPUFREQ=1 AFL_NO_UI=1 AFL_NO_AFFINITY=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 AFL_FAST_CAL=1
for target in "${targets[@]}"; do
  if [ "$target" = cost ]; then
    dotnet "$work/plain/ZkMc.Fuzz.dll" cost "$work/seeds" "$work/findings/cost" "$minutes" 2>"$work/cost.log" || touch "$work/cost.failed" &
    continue
  fi
  DOTNET_GCHeapHardLimit=$(heap "$target") afl-fuzz -i "$work/seeds/$target" -o "$work/findings/$target" -t "$(milliseconds "$target")" \
    -m none -V $((minutes * 60)) -x tests/ZkMc.Fuzz/words.dict \
    -- dotnet "$work/traced/ZkMc.Fuzz.dll" fuzz "$work/seeds" "$target" >"$work/$target.log" 2>&1 &
done
wait

status=0
for target in "${targets[@]}"; do
  if [ "$target" = cost ]; then
    [ ! -e "$work/cost.failed" ] || { echo "cost: see $work/cost.log"; status=1; }
    continue
  fi
  found=$work/findings/$target/default
  [ -f "$found/fuzzer_stats" ] || { echo "$target: the fuzzer did not start; see $work/$target.log"; status=1; continue; }
  echo "$target: $(awk '/^(run_time|execs_done|corpus_count|saved_crashes|saved_hangs)/ { printf "%s %s  ", $1, $3 }' "$found/fuzzer_stats")"
  # A busy machine can make an input look like a hang, so each finding is run again, without instrumentation.
  DOTNET_GCHeapHardLimit=$(heap "$target") find "$found/crashes" "$found/hangs" -name 'id*' \
    -exec dotnet "$work/plain/ZkMc.Fuzz.dll" replay "$work/seeds" "$target" {} + || status=1
done
exit $status
