# Builds the packages of all three systems, and starts each one's command line. jpackage cannot build for another system.
name: Packages

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-24.04, launcher: cupola/bin/cupola, installer: deb }
          - { system: windows-2022, launcher: cupola/cupola-cli.exe, installer: msi }
          - { system: macos-14, launcher: cupola.app/Contents/MacOS/cupola, installer: dmg }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y fakeroot
      - if: runner.os == 'Windows'
        run: echo "${WIX}bin" >>"$GITHUB_PATH"
      - run: bin/package
      - run: |
          "target/package/$LAUNCHER" devices
          "target/package/$LAUNCHER" inspect sample-scenes/spiral-adm.wav
        env:
          LAUNCHER: ${{ matrix.launcher }}
      - uses: actions/upload-artifact@v4
        with:
          name: cupola-${{ matrix.system }}
          path: target/package/*.${{ matrix.installer }}
          if-no-files-found: error
