# shellcheck shell=bash
# What the other scripts share. All that it prints goes to standard error, which leaves standard output to the program.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${SHIELDLINE_BUILD_DIR:-$root/build}

# Installs those packages of scripts/packages.txt that are missing, for each purpose named.
install_packages() {
  local purpose package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: install the equivalents of scripts/packages.txt yourself." >&2
    return
  fi
  for purpose in "$@"; do
    while read -r package; do
      [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done < <(awk -v purpose="$purpose" '$1 == purpose { for (i = 2; i <= NF; ++i) print $i }' "$root/scripts/packages.txt")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
    </dev/null >/dev/null
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || { echo "$output" >&2; return 1; }
}

configure() {
  local first=()
  [[ -f $build/CMakeCache.txt ]] || first=(-G Ninja -DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
  quietly cmake -S "$root" -B "$build" "${first[@]}" "$@"
}
