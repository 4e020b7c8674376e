version=1.8.1
packages=(ruby)

install_tool() {
  debian_binaries racc
}
