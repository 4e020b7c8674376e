version=3.11
packages=(python3 python3-pip)

install_tool() {
  python3 -m pip install --no-deps --only-binary :all: --target "$prefix" "ply==$version"
}
