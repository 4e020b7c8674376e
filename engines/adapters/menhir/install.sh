version=20260209
packages=(perl-base)

install_tool() {
  debian_binaries menhir libc6
  expose_unpacked menhir "$prefix/usr/bin/menhir"
}
