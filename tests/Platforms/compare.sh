#!/usr/bin/env bash
# Runs the same transducers on x64, on Arm64 under qemu and on net472 under Mono, and fails if any result differs.
# It needs Debian or Ubuntu on x64, and installs the packages that are missing.
set -euo pipefail
cd "$(dirname "$0")"
out="$PWD/bin/compare"
mkdir -p "$out"

packages=(qemu-user libc6-arm64-cross libstdc++6-arm64-cross mono-runtime libmono-system-core4.0-cil libmono-system-numerics4.0-cil)
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
    as_root apt-get update
    as_root apt-get install -y --no-install-recommends "${packages[@]}"
fi

# Mono needs the netstandard facade, which comes only in a package that would pull in all of Mono.
facades="$out/mono-devel/usr/lib/mono/4.5/Facades"
if [ ! -d "$facades" ]; then
    (cd "$out" && apt-get download mono-devel && dpkg -x mono-devel_*.deb mono-devel)
fi

build=(--configuration Release --verbosity quiet -p:RunAnalyzers=false)
dotnet build "${build[@]}"
dotnet publish "${build[@]}" --framework net10.0 --runtime linux-arm64 --self-contained --output "$out/arm64"

dotnet bin/Release/net10.0/Platforms.dll >"$out/x64.txt"
DOTNET_EnableWriteXorExecute=0 qemu-aarch64 -L /usr/aarch64-linux-gnu "$out/arm64/Platforms" >"$out/arm64.txt"
MONO_PATH="$facades" mono bin/Release/net472/Platforms.exe >"$out/net472.txt"

test -s "$out/x64.txt"
diff --unified=0 --from-file "$out/x64.txt" "$out/arm64.txt" "$out/net472.txt"
echo "All $(wc -l <"$out/x64.txt") digests agree."
