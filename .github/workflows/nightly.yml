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
      - uses: actions/checkout@v4
      # A cache is never overwritten, so each night saves a new one and restores the latest.
      - uses: actions/cache/restore@v4
        with:
          path: campaign
          key: campaign-${{ github.run_id }}
          restore-keys: campaign-
      - run: >-
          scripts/fixity fuzz --time 1h --dir campaign --seed "$GITHUB_RUN_ID"
          --shard ${{ matrix.shard }}/2 --html report.html --junit report.xml
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: |
            campaign
            report.html
            report.xml

  keep:
    needs: fuzz
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: shards
      - run: scripts/fixity merge shards/*/campaign --dir campaign
      - uses: actions/cache/save@v4
        with:
          path: campaign
          key: campaign-${{ github.run_id }}-${{ github.run_attempt }}
