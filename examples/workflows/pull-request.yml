# Copy this to .github/workflows/. It measures both sides on one machine, and needs no history.
name: benchmarks of a pull request

on: pull_request

permissions:
  contents: read

jobs:
  compare:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    defaults:
      run:
        shell: bash # This sets pipefail, without which tee would hide a failure.
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2 # The merge commit, and the tip of the branch that it goes into.
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Measure the base
        run: |
          git checkout --quiet "$GITHUB_SHA^"
          npm ci # Build your program here too.
          npx --no -- schedlab run benchmarks.yaml --label base || [ $? -eq 1 ] # The pull request may mend what fails here.
      - name: Measure the pull request
        run: |
          git checkout --quiet "$GITHUB_SHA"
          npm ci # And here.
          npx --no -- schedlab run benchmarks.yaml --label head
      - if: ${{ !cancelled() }}
        run: npx --no -- schedlab compare base head --format markdown | tee -a "$GITHUB_STEP_SUMMARY"
