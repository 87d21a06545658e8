name: Firebreak
description: Finds the mistakes in Apache Spark jobs that fail only on a cluster, and uploads them to code scanning.
branding:
  icon: shield
  color: orange

inputs:
  paths:
    description: Files and folders to check, one on each line.
    default: .
  root:
    description: The project root. By default the nearest folder with a firebreak.toml or .git above the paths.
    default: ""
  level:
    description: The lowest level reported (note, warning or error).
    default: warning
  fail-on:
    description: The lowest level that fails the job (note, warning or error), or never. By default as in firebreak.toml.
    default: ""
  baseline:
    description: A baseline whose findings are left out. By default as in firebreak.toml.
    default: ""
  since:
    description: A commit or branch, such as a pull request's base. Only findings that are new against it fail the job.
    default: ""
  strict:
    description: Whether to fail if any file could not be checked, or none was. With false, as in firebreak.toml.
    default: "false"
  plugins:
    description: Jars with more rules, one on each line.
    default: ""
  category:
    description: Tells this upload from others in code scanning. Each use in a workflow needs its own.
    default: firebreak
  upload:
    description: Whether to upload to code scanning. With false, findings are printed as annotations.
    default: "true"
  sarif-file:
    description: Where to write the report.
    default: firebreak.sarif

outputs:
  exit-code:
    description: 0 if nothing reached the failing level, and 1 otherwise.
    value: ${{ steps.check.outputs.exit-code }}

runs:
  using: composite
  steps:
    - name: Check
      id: check
      shell: bash
      # Inputs reach the script as variables, so that none is ever read as code.
      env:
        FIREBREAK_PATHS: ${{ inputs.paths }}
        FIREBREAK_ROOT: ${{ inputs.root }}
        FIREBREAK_SINCE: ${{ inputs.since }}
        FIREBREAK_STRICT: ${{ inputs.strict }}
        FIREBREAK_PLUGINS: ${{ inputs.plugins }}
        FIREBREAK_LEVEL: ${{ inputs.level }}
        FIREBREAK_FAIL_ON: ${{ inputs.fail-on }}
        FIREBREAK_BASELINE: ${{ inputs.baseline }}
        FIREBREAK_UPLOAD: ${{ inputs.upload }}
        FIREBREAK_SARIF: ${{ inputs.sarif-file }}
      run: '"$GITHUB_ACTION_PATH/bin/github-action"'

    - name: Upload to code scanning
      if: inputs.upload == 'true'
      uses: github/codeql-action/upload-sarif@8aad20d150bbac5944a9f9d289da16a4b0d87c1e # v4.36.2
      with:
        sarif_file: ${{ inputs.sarif-file }}
        category: ${{ inputs.category }}
        checkout_path: ${{ steps.check.outputs.checkout }}

    - name: Fail on findings
      shell: bash
      env:
        FIREBREAK_EXIT_CODE: ${{ steps.check.outputs.exit-code }}
      run: exit "$FIREBREAK_EXIT_CODE"
