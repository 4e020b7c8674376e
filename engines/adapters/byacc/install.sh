version=20260126
packages=(gcc libc6-dev flex tcc)

install_tool() {
  debian_binaries byacc libc6
  expose_unpacked byacc "$prefix/usr/bin/byacc"
}
