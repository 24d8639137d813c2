#!/usr/bin/env bash
# Makes the Debian package from the build folder $1, unpacks it, and uses each part of it from another folder.
set -euxo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cpack --config "$1/CPackConfig.cmake" -B package
needs=$(dpkg-deb --field package/*.deb Depends)
for package in libngspice0 gnuplot-nox libhwy1 libcpp-httplib libfmt libnlopt libtomlplusplus; do
  [[ $needs == *"$package"* ]]
done
dpkg-deb --extract package/*.deb root
shared=root/usr/share

root/usr/bin/shieldline check $shared/shieldline/examples/copper.toml -o check.svg | grep 'the engines agree'

page=$(groff -ww -man -Tascii -P-cbou $shared/man/man1/shieldline.1 2>complaints)
[[ $page == *"--dialect ngspice"* && $page == *"--no-browser"* && ! -s complaints ]]

# shellcheck source=/dev/null
source $shared/bash-completion/completions/shieldline
offered() {
  COMP_WORDS=(shieldline "$@") COMP_CWORD=$#
  _shieldline shieldline "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
  echo "${COMPREPLY[*]}"
}
[[ $(offered ne) == netlist ]]
[[ $(offered netlist --su) == --subckt ]]
[[ $(offered se --pol T) == "TE TM" ]]
[[ $(offered se --layer mum) == mumetal ]]

# Each public header stands alone.
for header in root/usr/include/shieldline/*/*.hpp; do
  c++ -std=c++20 -fsyntax-only -I root/usr/include -include "$header" -x c++ /dev/null
done
cmake -S $shared/shieldline/examples/library -B board -DCMAKE_PREFIX_PATH="$work/root/usr"
cmake --build board
board/board >board.cir
grep '1e+06 Hz: 111.665 dB' board.cir
# The example's own S21 is what its deck gives.
own=$(grep -oP 'at 1 GHz: -\K[0-9.]+' board.cir)
ngspice -n -b board.cir | awk -v own="$own" '/^se_db/ { se = $NF } END { exit !(se - own < 0.011 && own - se < 0.011) }'
