name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    env:
      PMOD_VSCODE: stable
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npm test
      - run: npm run lint
      - run: npm run typecheck
      - name: Editor suite in desktop VS Code
        if: matrix.node == 24
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a -s "-screen 0 1440x900x24"' || '' }} npm run test:editor
      - uses: actions/upload-artifact@v6
        if: failure()
        with:
          name: screenshots-${{ matrix.os }}-${{ matrix.node }}
          path: .vscode-test/screenshots
          include-hidden-files: true
          if-no-files-found: ignore
