name: Installers

on:
  push:
    branches: [main]
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: windows-latest
          - system: macos-latest
          - system: ubuntu-latest
            display: xvfb-run --auto-servernum
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    defaults:
      run:
        # PowerShell would swallow npm's "--".
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx install-electron
      - name: Do the main job in real Electron
        run: ${{ matrix.display }} npm run test:electron -- --required
      - run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: Poolwise-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.tar.gz
