version=3.53.4
packages=(gcc libc6-dev flex tcc)

install_tool() {
  debian_binaries lemon libc6
  dpkg-deb --field lemon_*.deb Version | sed 's/-[^-]*$//' >"$prefix/release"
  expose_unpacked lemon "$prefix/usr/bin/lemon" "-T$prefix/usr/share/lemon/lempar.c"
}
