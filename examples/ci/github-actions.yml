# Copy this to .github/workflows/gramdiff.yml. It expects gramdiff among your devDependencies, and your engine in
# gramdiff.config.json.
name: gramdiff

on:
  pull_request:
  schedule:
    - cron: '17 2 * * *'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # The seed is fixed, so a red run is the pull request's doing.
  quick:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - run: npx --no-install gramdiff diff --grammars 500 --seed 1 --out results
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with: { name: gramdiff, path: results, overwrite: true }

  # The run's number is a new seed every night, and stays the same when one shard is run again.
  shard:
    if: github.event_name != 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        index: [1, 2, 3, 4, 5, 6, 7, 8]
    env:
      INDEX: ${{ matrix.index }}
      COUNT: ${{ strategy.job-total }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 20, cache: npm }
      - run: npm ci
      # Exit 1 means findings. The merge gives the verdict and the summary.
      - run: |
          unset GITHUB_STEP_SUMMARY
          npx --no-install gramdiff diff --grammars 40000 --seed "$GITHUB_RUN_NUMBER" \
            --shard "$INDEX/$COUNT" --out "shards/$INDEX" || [ $? -eq 1 ]
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with: { name: 'shard-${{ matrix.index }}', path: shards, overwrite: true }

  # It runs after a failed shard too, and then names that shard.
  merge:
    if: ${{ !cancelled() && github.event_name != 'pull_request' }}
    needs: shard
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - uses: actions/download-artifact@v7
        with: { pattern: 'shard-*', path: shards, merge-multiple: true }
      - run: npx --no-install gramdiff merge shards/* --out results
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with: { name: gramdiff, path: results, overwrite: true }
