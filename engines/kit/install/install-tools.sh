#!/usr/bin/env bash
# Installs parser generators at pinned versions: those named, or all. What is already installed is kept.
#
# Each has a recipe, engines/adapters/NAME/install.sh, which sets:
#   version        the pinned release
#   packages       the Debian packages that it needs, which are installed if they are missing
#   programs       the other programs that it needs, such as cargo
#   install_tool   a function that runs in an empty folder, and puts the tool under $prefix
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
adapters=$here/../../adapters
tools=${GRAMDIFF_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/gramdiff/tools}
mkdir -p "$tools/bin"
tools=$(cd "$tools" && pwd)

fail() {
  echo "error: $*" >&2
  exit 2
}

# expose FILE [NAME]: makes a program one that adapters and standalone scripts find.
expose() { ln -sf "$1" "$tools/bin/${2:-$(basename "$1")}"; }

# shellcheck source=debian.sh
. "$here/debian.sh"

install_one() {
  local name=$1 version packages=() programs=() program
  prefix=$tools/$name
  # shellcheck disable=SC1090
  . "$adapters/$name/install.sh"
  system_packages "${packages[@]}"
  if [ "$(cat "$prefix/.installed" 2>/dev/null)" = "$version" ]; then
    echo "$name $version is installed"
    return
  fi
  for program in "${programs[@]}"; do
    command -v "$program" >/dev/null || fail "installing $name needs $program"
  done
  echo "installing $name $version"
  rm -rf "$prefix"
  mkdir -p "$prefix" "$work/$name"
  # As a job, because a condition would switch off `set -e` inside the recipe.
  (cd "$work/$name" && install_tool) >"$work/log" 2>&1 &
  wait $! || fail "could not install $name:"$'\n'"$(tail -n 30 "$work/log")"
  grep '^note: gramdiff: ' "$work/log" || true
  echo "$version" >"$prefix/.installed"
}

known=()
for recipe in "$adapters"/*/install.sh; do known+=("$(basename "$(dirname "$recipe")")"); done
for name in "$@"; do
  printf '%s\n' "${known[@]}" | grep -qxF -e "$name" || fail "no tool is called \"$name\"; there are: ${known[*]}"
done
[ $# -gt 0 ] || set -- "${known[@]}"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for name in "$@"; do install_one "$name"; done
echo "The tools are in $tools"
