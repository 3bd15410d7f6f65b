name: binaries

on: [push, pull_request]

permissions:
  contents: read

jobs:
  compile:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task compile
      - name: Run the binary from another folder
        run: deno run -A --no-check tests/packaging/smoke.ts dist/lexmst${{ runner.os == 'Windows' && '.exe' || '' }}
      - if: runner.os != 'Windows'
        name: Build and run the self-extracting file
        run: |
          deno task compile:offline dist/lexmst-offline
          deno run -A --no-check tests/packaging/smoke.ts dist/lexmst-offline
      - uses: actions/upload-artifact@v4
        with:
          name: lexmst-${{ runner.os }}
          path: dist/lexmst*
