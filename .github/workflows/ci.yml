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

  # .ci/run emulates other platforms. These are the real ones.
  platform:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, native: false }
          - { os: macos-latest, native: true }
          - { os: ubuntu-24.04-arm, native: true }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: dotnet build build/Install.proj -p:Native="$WANTS_NATIVE" -p:ToolPath=artifacts/tool
        env:
          WANTS_NATIVE: ${{ matrix.native }}
      - name: Prove a sample and a log of it
        env:
          ZKMC_KEY: "7777777777777777777777777777777777777777777777777777777777777777" # public, so that every platform commits alike
        run: |
          mkdir -p artifacts/proof
          artifacts/tool/dotnet-zkmc simulate samples/burner/Vendor/burner.zkmc.yaml --steps 24 -o artifacts/proof/bench.csv
          artifacts/tool/dotnet-zkmc prove samples/burner/Vendor/burner.zkmc.yaml --run artifacts/proof/bench.csv -o artifacts/proof
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.os }}
          path: artifacts/proof
      - run: dotnet test tests/ZkMc.Crypto.Tests -c Release
      - run: dotnet test tests/ZkMc.Schemes.Tests -c Release

  across:
    needs: platform
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - uses: actions/download-artifact@v7
        with:
          path: artifacts/proofs
      - run: dotnet build build/Install.proj -p:Native=false -p:ToolPath=artifacts/tool
      - name: Verify each platform's proof against one commitment
        run: |
          for made in artifacts/proofs/*; do
            artifacts/tool/zkmc verify "$made/burner.zkproof" --spec samples/burner/Vendor/burner.zkmc.yaml --run "$made/bench.csv" \
              --commitment artifacts/proofs/windows-latest/burner.zkcommit
          done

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
