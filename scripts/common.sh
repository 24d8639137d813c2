# shellcheck shell=bash
# What the other scripts share. All that it prints goes to standard error, which leaves standard output to the program.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${SHIELDLINE_BUILD_DIR:-$root/build}

say() { echo "$@" >&2; }
fail() { say "$@" && exit 1; }
processors() { getconf _NPROCESSORS_ONLN; }

# Prints the indented lines of the calling script's heading.
usage() { sed -n 's/^#   //p' "$0" >&2 && exit 2; }

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || { say "$output"; return 1; }
}

# Whether the active conda environment is one made of environment.yml.
in_conda() { [[ -n ${CONDA_PREFIX:-} && -f $CONDA_PREFIX/include/ngspice/sharedspice.h ]]; }

packages_for() {
  awk -v wanted=" $* " 'index(wanted, " " $1 " ") { for (i = 2; i <= NF; ++i) print $i }' "$root/scripts/packages.txt"
}

say_what_to_install() {
  say "Shieldline can install its own packages only from Debian 12's list. On another Linux, take them from conda-forge:

    micromamba create -f $root/environment.yml && micromamba activate shieldline

Or install what your system has in place of these:
"
  packages_for "$@" | xargs | fold -s -w 100 | sed 's/^/    /' >&2
  say "
On Windows and macOS, use the lab as one file or the npm package. docs/installing.md has more."
}

# Installs those packages of scripts/packages.txt that are missing, for each purpose named. Where it cannot tell which
# are, it says what is needed, and goes on.
install_packages() {
  local package missing=() as_root=()
  ! in_conda || return 0
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    say_what_to_install "$@"
    return 0
  fi
  for package in $(packages_for "$@"); do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  say "Installing: ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
    </dev/null >/dev/null || { say_what_to_install "$@" && return 1; }
}

# Does nothing if it has installed this lock file already.
install_node_modules() {
  local stamp=$root/app/node_modules/.installed wanted
  wanted=$(cksum <"$root/app/package-lock.json")
  [[ ! -f $stamp || $(<"$stamp") != "$wanted" ]] || return 0
  quietly npm ci --prefix "$root/app" --no-audit --no-fund --ignore-scripts
  echo "$wanted" >"$stamp"
}

conda_tool() {
  type -P micromamba || type -P mamba || type -P conda ||
    fail "This needs packages of conda-forge. Install micromamba, mamba or conda, and run it again."
}

# Makes an environment of conda-forge's packages in the folder $1, unless it is there. The other arguments name them.
conda_environment() {
  local tool
  [[ ! -f $1/.made || $(<"$1/.made") != "${*:2}" ]] || return 0
  tool=$(conda_tool)
  say "Installing from conda-forge: ${*:2}"
  rm -rf "$1"
  quietly "$tool" create --yes --prefix "$1" --override-channels --channel conda-forge "${@:2}"
  echo "${*:2}" >"$1/.made"
}

configure() {
  local first=()
  if [[ ! -f $build/CMakeCache.txt ]]; then
    ! command -v ninja >/dev/null || first+=(-G Ninja)
    ! command -v ccache >/dev/null || first+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
    # Otherwise a library of the system's may be taken for the environment's, in silence.
    ! in_conda || first+=(-DCMAKE_PREFIX_PATH="$CONDA_PREFIX" -DCMAKE_IGNORE_PREFIX_PATH='/usr;/;/usr/local')
  fi
  if [[ ! -d /usr/share/javascript/marked ]] && command -v npm >/dev/null; then install_node_modules; fi
  quietly cmake -S "$root" -B "$build" ${first[@]+"${first[@]}"} "$@" && return 0
  # A cache of what was not found would outlive its installation.
  ((${#first[@]} == 0)) || rm -f "$build/CMakeCache.txt"
  return 1
}
