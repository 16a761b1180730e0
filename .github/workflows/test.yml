name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        # Each of these has a Chrome, which the tests find.
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          # The oldest that package.json admits.
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm test
      - run: npm run test:install
      - run: npm run build
      - if: runner.os == 'Linux'
        run: npm run lint && npm run typecheck
