# Copy this to .github/workflows/, and start it by hand once, with "start" ticked.
name: benchmarks

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      start:
        description: Begin a history if there is none
        type: boolean
      drop:
        description: The commit of a bad night to drop first
        type: string

permissions:
  contents: read

# Two nights at once would each save a history without the other.
concurrency: benchmarks

jobs:
  track:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The order of the nights comes from the commits' ancestry.
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci # schedlab is among the project's dependencies. Build your program here too.
      - uses: actions/cache/restore@v4
        with:
          path: history.parquet
          key: history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: history-
      - if: ${{ inputs.drop }}
        run: npx --no -- schedlab prune --run "$DROP" --history history.parquet
        env:
          DROP: ${{ inputs.drop }}
      # For another tool, run it first, and put `out.json --experiment NAME` in place of the spec.
      - run: >-
          npx --no -- schedlab track benchmarks.yaml --history history.parquet --format markdown
          ${{ inputs.start && '--start' || '' }} | tee -a "$GITHUB_STEP_SUMMARY"
        shell: bash # This sets pipefail, without which tee would hide a failure.
      # A night that fails the gate is history too.
      - uses: actions/cache/save@v4
        if: ${{ !cancelled() }}
        with:
          path: history.parquet
          key: history-${{ github.run_id }}-${{ github.run_attempt }}
      # GitHub drops a cache that goes unused for a week.
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: benchmarks
          path: |
            history.parquet
            results/_trends
