# Batch mode only ever adds to the corpus. A run can upload an artifact of one name only once, so
# pruning has a workflow of its own, which starts after the batch has ended.
name: ClusterFuzzLite pruning

on:
  schedule:
    - cron: "17 8 * * *"
  workflow_dispatch:

permissions: read-all

jobs:
  prune:
    runs-on: ubuntu-latest
    steps:
      # Without a checkout, the actions do not see `base_os_version`, and run on Ubuntu 20.04.
      - uses: actions/checkout@v5
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
          sanitizer: address
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          mode: prune
          sanitizer: address
          fuzz-seconds: 1800
