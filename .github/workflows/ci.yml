name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: bash .ci/run

  action:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: dotnet build build/Demo.proj
      - id: prove
        uses: ./build/action
        with:
          mode: prove
          spec: samples/burner/Vendor
      - uses: ./build/action
        with:
          mode: verify
          proof: ${{ steps.prove.outputs.proof }}
          spec: samples/burner/Auditor/burner.zkmc.yaml
          commitment: ${{ steps.prove.outputs.commitment }}
