name: Nightly campaign

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v5
      # A cache is never overwritten, so each night saves a new one and restores the latest.
      - uses: actions/cache/restore@v5
        with:
          path: campaign
          key: campaign-${{ github.run_id }}
          restore-keys: campaign-
      - run: >-
          scripts/fixity fuzz --time 1h --dir campaign --seed "$GITHUB_RUN_ID"
          --shard ${{ matrix.shard }}/2 --html report.html --junit report.xml
      # One artifact is downloaded into no folder of its own, so each shard brings its folder along.
      - if: ${{ !cancelled() }}
        run: mkdir -p upload/${{ matrix.shard }} && mv campaign report.* upload/${{ matrix.shard }}
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: upload

  keep:
    needs: fuzz
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          merge-multiple: true
          path: shards
      - run: scripts/fixity merge shards/*/campaign --dir campaign
      - uses: actions/cache/save@v5
        with:
          path: campaign
          key: campaign-${{ github.run_id }}-${{ github.run_attempt }}
