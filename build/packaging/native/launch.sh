#!/bin/sh
# Becomes the best native binary that starts on this machine, or else the portable tool. ZkMc.Build chooses alike, in NativeTool.cs.
self=$(readlink -f -- "$0") || exit 2
here=${self%/*}

if [ "${ZKMC_NATIVE-}" != off ]; then
  for level in x86-64-v4 x86-64-v3 base; do
    binary=$here/$level/dotnet-zkmc
    if [ -f "$binary" ] && { "$binary" --starts; } </dev/null >/dev/null 2>&1; then
      exec "$binary" "$@"
    fi
  done
fi

for host in "${DOTNET_HOST_PATH-}" "${DOTNET_ROOT:+$DOTNET_ROOT/dotnet}" "$(command -v dotnet)"; do
  if [ -f "$host" ]; then
    exec "$host" exec "$here/../any/dotnet-zkmc.dll" "$@"
  fi
done

echo "zkmc: No native binary runs here, and the portable tool needs dotnet. Put it on the PATH, or set DOTNET_ROOT to its folder." >&2
exit 2
