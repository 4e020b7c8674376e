release=0.23.2
# Only the compiler that made a Rust library can read it, so a new one needs a new installation.
version="$release for $(rustc --version 2>/dev/null || true)"
programs=(cargo rustc)

install_tool() {
  cargo install --locked --root "$prefix" lalrpop --version "$release"
  install_runtime
}

# The library that generated parsers call goes where a checkout has it: in deps, beside the program.
install_runtime() {
  cargo init --lib --vcs none --name runtime
  cargo add "lalrpop-util@=$release" --features lexer,unicode
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo build --release --target-dir target
  mkdir "$prefix/bin/deps"
  cp target/release/deps/*.rlib "$prefix/bin/deps"
  expose "$prefix/bin/lalrpop"
}
