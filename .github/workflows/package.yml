name: Package

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            application: linux-unpacked/onset-desktop
            launcher: onset
            display: xvfb-run --auto-servernum
          - os: windows-latest
            application: win-unpacked/Onset.exe
            launcher: onset.cmd
          - os: macos-latest
            application: mac-arm64/Onset.app/Contents/MacOS/Onset
            launcher: onset
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: node build/prepare.js package
      - run: npx install-electron
      - run: npm run package

      - name: Run the portable archive
        run: |
          mkdir unpacked
          if [[ $RUNNER_OS == Windows ]]; then
            7z x -ounpacked release/onset-*.zip
          else
            tar -xf release/onset-*.tar.gz -C unpacked
          fi
          mv unpacked/onset-* 'portable copy'
          'portable copy/bin/${{ matrix.launcher }}' doctor

      - name: Allow Chromium its sandbox
        if: runner.os == 'Linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Run a study in the packed application
        run: ${{ matrix.display }} npm test -- test/electron/smoke.test.ts
        env:
          ONSET_APPLICATION: ${{ github.workspace }}/release/${{ matrix.application }}

      - uses: actions/upload-artifact@v5
        with:
          name: onset-${{ runner.os }}
          path: |
            release/onset-*
            release/Onset-*
          if-no-files-found: error
