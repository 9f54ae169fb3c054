# An auditor's gate: a change passes only with a proof of the auditor's own spec, about the pinned commitment.
# It expects ZkMc as a submodule at tools/zkmc, and the vendor's commitment beside the spec: a fork's pull request gets no variables.
# A pull request can edit this file too, so require a code owner's review of .github, specs, tools and .gitmodules.
name: Verify
on: [push, pull_request]
permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      # The spec, the commitment and the tool come from the base, so that a pull request cannot change what judges it.
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.event.pull_request.base.sha || github.sha }}
          submodules: true
      # Only the proof comes from the change.
      - uses: actions/checkout@v7
        with:
          path: change
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - uses: ./tools/zkmc/build/action
        with:
          mode: verify
          proof: change/vendor/handshake.zkproof
          spec: specs/handshake.zkmc.yaml
          commitment: specs/handshake.zkcommit
          report: handshake.html
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: verification
          path: handshake.html
