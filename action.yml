name: fixity
description: Finds operator precedence and associativity bugs in a parser, grammar, printer or evaluator
inputs:
  dialect:
    description: "A built-in dialect, or a dialect file"
  node:
    description: "The subject, as a JavaScript expression in which `text` is the input"
  python:
    description: "The same in Python"
  cmd:
    description: "The subject, as a command"
  grammar:
    description: "The subject, as a tree-sitter, ANTLR or Lark grammar"
  reply:
    description: "tree, source, rewrite or value"
  wrap:
    description: "A context for each expression, such as `SELECT {}`"
  source:
    description: "The parser's own file, so that annotations point at a line of it"
  baseline:
    description: "A file of known failures"
  time:
    description: "Stop after this long"
  args:
    description: More flags, with quotes as in a shell. Nothing in them is expanded
  command:
    description: check or fuzz
    default: check
  release:
    description: The tag of a release to download. Without one, the action's own source is built, and cached
  artifact:
    description: The name under which the reports and the cases are uploaded. Empty for no upload. In a matrix, the default gets the number of the job
    default: fixity-report
outputs:
  reports:
    description: The folder with report.html, report.json, report.xml (JUnit) and report.sarif
    value: ${{ steps.run.outputs.reports }}
runs:
  using: composite
  steps:
    - id: key
      shell: bash
      env:
        RELEASE: ${{ inputs.release }}
      run: '"$GITHUB_ACTION_PATH/packaging/action.sh" key'
    - id: cache
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.key.outputs.prefix }}
        key: ${{ steps.key.outputs.key }}
    - if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      env:
        RELEASE: ${{ inputs.release }}
        REPOSITORY: ${{ github.action_repository }}
        GH_TOKEN: ${{ github.token }}
      run: '"$GITHUB_ACTION_PATH/packaging/action.sh" install'
    # A job that fails saves no cache at its end, and a finding fails the job.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.key.outputs.prefix }}
        key: ${{ steps.key.outputs.key }}
    - id: run
      shell: bash
      env:
        INPUT_DIALECT: ${{ inputs.dialect }}
        INPUT_NODE: ${{ inputs.node }}
        INPUT_PYTHON: ${{ inputs.python }}
        INPUT_CMD: ${{ inputs.cmd }}
        INPUT_GRAMMAR: ${{ inputs.grammar }}
        INPUT_REPLY: ${{ inputs.reply }}
        INPUT_WRAP: ${{ inputs.wrap }}
        INPUT_SOURCE: ${{ inputs.source }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_TIME: ${{ inputs.time }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_COMMAND: ${{ inputs.command }}
      run: '"$GITHUB_ACTION_PATH/packaging/action.sh" run'
    - if: ${{ !cancelled() && inputs.artifact != '' && steps.run.outputs.reports != '' }}
      uses: actions/upload-artifact@v6
      with:
        name: ${{ inputs.artifact == 'fixity-report' && strategy.job-total > 1 && format('fixity-report-{0}', strategy.job-index) || inputs.artifact }}
        path: ${{ steps.run.outputs.reports }}
        overwrite: true
