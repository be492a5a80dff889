# This workflow has not run yet. See docs/development/testing.md.
name: platforms
on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    container: { image: 'node:20-bookworm', options: --privileged --init }
    steps:
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      - uses: mamba-org/setup-micromamba@v3
        with: { micromamba-binary-path: /usr/local/bin/micromamba, init-shell: none }
      - run: git config --global --add safe.directory "$PWD"
      - run: bash .ci/run --full

  # The files of a release.
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      - uses: actions/setup-node@v7
        with: { node-version: 22, package-manager-cache: false }
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 17 }
      - uses: mamba-org/setup-micromamba@v3
        with: { init-shell: none }
      - run: npm ci --ignore-scripts
      - run: npm run release -- --base-url "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME"
      - uses: actions/upload-artifact@v7
        with: { name: dist, path: dist, if-no-files-found: error, retention-days: 7 }

  # Each binary is installed from those files by its one line, and builds, on its own system.
  native:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { binary: antkit-linux-x64, os: ubuntu-latest, shell: sh }
          - { binary: antkit-linux-arm64, os: ubuntu-24.04-arm, shell: sh }
          - { binary: antkit-macos-x64, os: macos-15-intel, shell: sh }
          - { binary: antkit-macos-arm64, os: macos-latest, shell: sh }
          - { binary: antkit-macos-arm64, os: macos-latest, shell: pwsh }
          - { binary: antkit-win-x64.exe, os: windows-latest, shell: cmd }
          - { binary: antkit-win-x64.exe, os: windows-latest, shell: pwsh }
          - { binary: antkit-win-x64.exe, os: windows-latest, shell: powershell }
          - { binary: antkit-win-x64.exe, os: windows-latest, shell: git-bash }
          - { binary: antkit-win-x64.exe, os: windows-latest, shell: cygwin }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      - uses: actions/setup-node@v7
        with: { node-version: 22, package-manager-cache: false }
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 17 }
      # With no curl package, as most have it: the scripts then get Windows' own.
      - if: matrix.shell == 'cygwin'
        uses: cygwin/cygwin-install-action@v6
        with: { install-dir: 'C:\cygwin', add-to-path: false }
      - uses: actions/download-artifact@v8
        with: { name: dist, path: dist }
      - run: npm ci --ignore-scripts
      - run: npx tap test/native/real-shell.test.ts
        env:
          NATIVE_SHELL: ${{ matrix.shell }}
          NATIVE_BINARY: ${{ matrix.binary }}
