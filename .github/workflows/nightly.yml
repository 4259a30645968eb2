name: nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      start:
        description: Begin a history if there is none
        type: boolean

permissions:
  contents: read

# Two nights at once would each save a history without the other.
concurrency: nightly

jobs:
  nightly:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/cache/restore@v4
        with:
          path: results/history.parquet
          key: history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: history-
      - run: make build
      - run: make nightly START=${{ inputs.start && 'yes' || 'no' }} | tee -a "$GITHUB_STEP_SUMMARY"
        shell: bash
      # A night that fails the gate is history too.
      - uses: actions/cache/save@v4
        if: ${{ !cancelled() }}
        with:
          path: results/history.parquet
          key: history-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: nightly
          path: |
            results/history.parquet
            results/_nightly/_trends
