# The clipboard contract and the API suite, on real Linux, Windows and macOS. This workflow has not run yet.
name: Desktops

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
        include:
          - os: ubuntu-latest
            contract: test/clipboard/x11.test.ts test/clipboard/wayland.test.ts
            display: xvfb-run --auto-servernum
          - os: windows-latest
            contract: test/clipboard/windows.test.ts
          - os: macos-latest
            contract: test/clipboard/macos.test.ts
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends xvfb xclip python3-xlib sway wl-clipboard
      - run: npm ci
      - run: npx mocha --grep "clipboard contract" ${{ matrix.contract }}
      - run: ${{ matrix.display }} npm run test:electron

  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run package:all
      - uses: actions/upload-artifact@v6
        with:
          name: vsix
          path: clipdeck-*.vsix
