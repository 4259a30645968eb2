name: test

on:
  push:
  pull_request:

permissions:
  contents: read

concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # As root on Debian, `make test` installs the emulator, the compilers and the browser that the tests use.
    container:
      image: node:20-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to the runner's user, whom Git in the container does not know.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: make test
