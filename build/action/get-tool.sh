#!/usr/bin/env bash
# Sets the output "path" to the tool that the workflow names, or else to one built from this checkout.
set -euo pipefail

tool=${ZKMC_INPUT_TOOL:-}
if [[ $tool == *[$'\r\n']* ]]; then
  echo "::error title=ZKMC4001::The input 'tool' is one path."
  exit 2
fi

if [[ -z $tool ]]; then
  # From the clone's root, so that its global.json picks the SDK. A second use in one job finds the build up to date.
  cd "$GITHUB_ACTION_PATH/../.."

  # A workflow's own PLATFORM would move the output.
  flags=(-v quiet -nodeReuse:false -p:Platform=AnyCPU -p:RunAnalyzers=false)

  # NuGet merges the nuget.config of every folder above. The host's may name a mirror that the runner needs, so it gets the first try.
  if ! dotnet restore src/ZkMc.Cli "${flags[@]}" > /dev/null; then
    echo "The repository's NuGet sources do not give ZkMc's dependencies, so the runner's own are used."
    export RestoreRootConfigDirectory=$RUNNER_TEMP
    dotnet restore src/ZkMc.Cli "${flags[@]}"
  fi

  dotnet build src/ZkMc.Cli -c Release --no-restore "${flags[@]}"
  tool=$PWD/src/ZkMc.Cli/bin/Release/net10.0/dotnet-zkmc.dll
fi

printf 'path=%s\n' "$tool" >> "$GITHUB_OUTPUT"
