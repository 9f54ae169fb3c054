# A vendor's workflow: one job for each spec, so that many specs spread over many runners.
# It expects ZkMc as a submodule at tools/zkmc, and the output of 'zkmc key new' as the secret ZKMC_KEY.
name: Prove
on:
  push:
    branches: [main]
permissions:
  contents: read

jobs:
  list:
    runs-on: ubuntu-latest
    outputs:
      specs: ${{ steps.list.outputs.specs }}
    steps:
      - uses: actions/checkout@v7
        with:
          submodules: true
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      # This runs 'zkmc list --json models'.
      - id: list
        uses: ./tools/zkmc/build/action
        with:
          mode: list
          spec: models

  prove:
    needs: list
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        spec: ${{ fromJSON(needs.list.outputs.specs) }}
    steps:
      - uses: actions/checkout@v7
        with:
          submodules: true
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - id: prove
        uses: ./tools/zkmc/build/action
        with:
          mode: prove
          spec: ${{ matrix.spec }}
          key: ${{ secrets.ZKMC_KEY }}
      - uses: actions/upload-artifact@v7
        with:
          name: proof-${{ steps.prove.outputs.name }}
          path: zkmc/
          if-no-files-found: error
