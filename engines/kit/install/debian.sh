# Debian's packages: those of this system, and those of the unstable suite, which has the newest releases.

# system_packages NAME…: installs those that are missing. On another system it can only name them.
system_packages() {
  local package missing=() sudo=()
  [ $# -gt 0 ] || return 0
  if ! command -v dpkg-query >/dev/null; then
    echo "assuming that this system has what Debian calls: $*"
    return
  fi
  for package in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "installing system packages: ${missing[*]}"
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Runs apt-get on the unstable suite of this system's mirror, with lists of its own. Nothing is installed.
unstable() {
  local apt=$work/.apt mirror
  local options=(-o "Dir::Etc::sourcelist=$apt/sources.list" -o "Dir::Etc::sourceparts=$apt/none"
    -o "Dir::State::lists=$apt/lists" -o "Dir::Cache=$apt/cache" -o Dir::State::status=/dev/null
    -o Acquire::Languages=none -o Acquire::IndexTargets::deb::DEP-11::DefaultEnabled=false)
  if [ ! -d "$apt" ]; then
    command -v apt-get >/dev/null || fail "this tool comes from Debian; elsewhere, put your own copy on the PATH"
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' |
      awk -v suite="$(. /etc/os-release && echo "$ID:${VERSION_CODENAME:-sid}")" '"debian:" $2 == suite && !found++ { print $1 }')
    mirror=${GRAMDIFF_DEBIAN_MIRROR:-$mirror}
    [ -n "$mirror" ] || fail "this system has no Debian mirror; set GRAMDIFF_DEBIAN_MIRROR, and install debian-archive-keyring"
    mkdir -p "$apt"/{lists/partial,cache,none}
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror sid main" >"$apt/sources.list"
    apt-get "${options[@]}" update -qq --error-on=any
  fi
  apt-get "${options[@]}" "$@"
}

# debian_binaries PACKAGE [LIBRARY…]: unpacks the tool's package, and those that it needs, into $prefix.
debian_binaries() {
  local file found
  unstable download "$@"
  # Debian keeps only the newest release of each suite, so a pin can go. Its successor is taken then.
  found=$(dpkg-deb --field "$1"_*.deb Version)
  case $found in *"$version"*) ;; *) echo "note: gramdiff: Debian no longer has $1 $version, so this is $found" ;; esac
  for file in ./*.deb; do dpkg-deb --extract "$file" "$prefix"; done
}

# expose_unpacked NAME FILE [ARGUMENT…]: exposes an unpacked program, run with the libc6 that was unpacked beside it.
expose_unpacked() {
  local name=$1 loader
  shift
  loader=$(find "$prefix/usr/lib" -type f -name 'ld-linux*' -print -quit)
  printf '#!/bin/sh\nexec %s"$@"\n' "$(printf '%s\n' "$loader" --library-path "$(dirname "$loader")" "$@" |
    sed "s/'/'\\\\''/g; s/.*/'&' /" | tr -d '\n')" >"$prefix/$name"
  chmod +x "$prefix/$name"
  expose "$prefix/$name"
}
