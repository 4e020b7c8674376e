name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    # .ci/run installs its tools by their Debian names.
    container:
      image: node:20-bookworm
      # Something must reap the engines that the tests kill.
      options: --init
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache: false
      - uses: dtolnay/rust-toolchain@stable
      - uses: actions/cache@v4
        with:
          path: ~/.cache/gramdiff
          key: tools-${{ hashFiles('engines/adapters/*/install.sh') }}
      - run: .ci/run
