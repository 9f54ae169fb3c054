name: ZkMc
description: Check or prove temporal properties of a secret model, or verify such a proof. Needs the .NET 10 SDK on the runner.
branding:
  icon: check-circle
  color: green

inputs:
  mode:
    description: check, prove, verify or list.
    required: true
  spec:
    description: Specs or folders of specs, one on each line. For verify, your own copy of the spec. For list, one folder.
    default: .
  proof:
    description: For verify, the proof file.
  commitment:
    description: For verify, the fingerprint or the .zkcommit file that the proof must be of, or 'any'. Left out, it warns; empty, it fails.
    # Not empty, so that it differs from a variable that is not set.
    default: (left out)
  key:
    description: For prove, the blinding key from 'zkmc key new'. Pass a secret.
  constants:
    description: NAME=VALUE, one on each line. Pass a secret if they are secret.
  subjects:
    description: Files whose SHA-256 the proof is bound to, one on each line.
  runs:
    description: Logs that the system must be able to follow, beside those of the spec, one on each line.
  scheme:
    description: sealed, symbolic, explicit or folding, in place of the spec's.
  setup:
    description: The setup file for explicit or folding, in place of the spec's.
  timeout:
    description: The seconds to search for each property.
  output:
    description: For prove, the folder for proofs and commitments.
    default: zkmc
  sarif:
    description: Also write the diagnostics to this SARIF file.
  report:
    description: For verify, also write this HTML page.
  attestation:
    description: For verify, also write this in-toto statement if the proof is accepted.
  tool:
    description: An installed dotnet-zkmc, or its .dll. By default the tool is built from this action's own checkout.

outputs:
  outcome:
    description: success, failure, undecided or bad-input.
    value: ${{ steps.run.outputs.outcome }}
  name:
    description: The name of each spec, one on each line.
    value: ${{ steps.run.outputs.name }}
  commitment:
    description: The fingerprint of each commitment that was proved or accepted, one on each line.
    value: ${{ steps.run.outputs.commitment }}
  proof:
    description: Each proof file that was written, one on each line.
    value: ${{ steps.run.outputs.proof }}
  commitment-file:
    description: Each commitment file that was written, one on each line.
    value: ${{ steps.run.outputs.commitment-file }}
  specs:
    description: For list, the paths of the specs as a JSON array, for a job matrix.
    value: ${{ steps.run.outputs.specs }}
  tool:
    description: The tool that ran, for later steps of the job.
    value: ${{ steps.tool.outputs.path }}

# Inputs reach the scripts only through the environment, so none can become code. The step that builds never sees the key.
runs:
  using: composite
  steps:
    - id: tool
      shell: bash
      env:
        ZKMC_INPUT_TOOL: ${{ inputs.tool }}
      run: bash "$GITHUB_ACTION_PATH/get-tool.sh"
    - id: run
      shell: bash
      env:
        ZKMC_INPUT_TOOL: ${{ steps.tool.outputs.path }}
        ZKMC_INPUT_MODE: ${{ inputs.mode }}
        ZKMC_INPUT_SPEC: ${{ inputs.spec }}
        ZKMC_INPUT_PROOF: ${{ inputs.proof }}
        ZKMC_INPUT_COMMITMENT: ${{ inputs.commitment }}
        ZKMC_INPUT_KEY: ${{ inputs.key }}
        ZKMC_INPUT_CONSTANTS: ${{ inputs.constants }}
        ZKMC_INPUT_SUBJECTS: ${{ inputs.subjects }}
        ZKMC_INPUT_RUNS: ${{ inputs.runs }}
        ZKMC_INPUT_SCHEME: ${{ inputs.scheme }}
        ZKMC_INPUT_SETUP: ${{ inputs.setup }}
        ZKMC_INPUT_TIMEOUT: ${{ inputs.timeout }}
        ZKMC_INPUT_OUTPUT: ${{ inputs.output }}
        ZKMC_INPUT_SARIF: ${{ inputs.sarif }}
        ZKMC_INPUT_REPORT: ${{ inputs.report }}
        ZKMC_INPUT_ATTESTATION: ${{ inputs.attestation }}
      run: bash "$GITHUB_ACTION_PATH/run.sh"
