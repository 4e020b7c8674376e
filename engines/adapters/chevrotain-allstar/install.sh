version=0.5.0
programs=(npm)

install_tool() {
  # It needs a newer Chevrotain than gramdiff's own.
  npm install --prefix "$prefix" --ignore-scripts --no-audit --no-fund --no-engine-strict --save-exact \
    "chevrotain-allstar@$version" chevrotain@13.2.0
}
