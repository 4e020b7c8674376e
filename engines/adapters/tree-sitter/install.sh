version=0.27.1
packages=(gcc libc6-dev tcc)
programs=(cargo)

# Compiles the C runtime from the crate that the generator was built with, wherever cargo has unpacked that.
install_runtime() {
  local crate
  cargo init --quiet --lib --vcs none --name runtime
  echo "tree-sitter = \"=$version\"" >>Cargo.toml
  crate=$(cargo metadata --format-version 1 | grep -oE "\"manifest_path\":\"[^\"]*/tree-sitter-$version/" | cut -d '"' -f 4)
  mkdir -p "$prefix/lib"
  cp -r "$crate/include" "$prefix"
  gcc -O1 -std=c11 -D_DEFAULT_SOURCE -fPIC -shared -I"$crate/include" -I"$crate/src" -o "$prefix/lib/libtree-sitter.so" "$crate/src/lib.c"
}

install_tool() {
  # Its npm package only downloads a binary. These settings make it compile much sooner.
  cargo install --locked --root "$prefix" --no-default-features tree-sitter-cli --version "$version" \
    --config 'profile.release.lto=false' --config 'profile.release.opt-level=2' --config 'profile.release.codegen-units=16'
  install_runtime
  expose "$prefix/bin/tree-sitter"
}
