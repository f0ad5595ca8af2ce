#!/usr/bin/env bash
# The steps of action.yml. Its inputs come as variables, so that no shell reads them as code.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
prefix=$RUNNER_TEMP/fixity

print_key() {
  local version=${RELEASE-}
  if [[ -z $version ]]; then
    version=$(cd "$root" && find CMake* api cli cmake conformance corpus fuzz oracle parsers -type f -exec shasum {} + | sort | shasum)
  fi
  echo "key=fixity-${ImageOS-$(uname)}-$(uname -m)-${version%% *}"
  echo "prefix=$prefix"
}

install() {
  if [[ -n ${RELEASE-} ]]; then
    mkdir -p "$prefix"
    gh release download "$RELEASE" --repo "$REPOSITORY" --output - \
      --pattern "fixity-*-$(uname | tr '[:upper:]' '[:lower:]')-$(uname -m).tar.gz" | tar -xz -C "$prefix" --strip-components 1
  else
    "$root/scripts/fixity" --version
    cmake --install "$root/build/release" --strip --component command --prefix "$prefix"
  fi
}

run() {
  local name variable word status=0 flags=("${INPUT_COMMAND:-check}") reports
  for name in dialect node python cmd grammar reply wrap source baseline time; do
    variable=INPUT_$(tr '[:lower:]' '[:upper:]' <<<"$name")
    if [[ -n ${!variable-} ]]; then flags+=("--$name" "${!variable}"); fi
  done
  reports=$(mktemp -d "$RUNNER_TEMP/fixity-report-XXXXXX")
  echo "reports=$reports" >>"$GITHUB_OUTPUT"
  if [[ ${INPUT_ARGS-} =~ [^[:space:]] ]]; then
    xargs printf '%s\0' <<<"$INPUT_ARGS" >"$reports/words"
    while IFS= read -r -d '' word; do flags+=("$word"); done <"$reports/words"
    rm "$reports/words"
  fi
  if [[ " ${INPUT_ARGS-}" != *" --dir"* ]]; then flags+=(--dir "$reports"); fi
  # The report quotes the subject, whose text must not pass for a workflow command.
  echo "::stop-commands::${reports##*/}"
  "$prefix/bin/fixity" "${flags[@]}" --markdown "$reports/report.md" --annotations "$reports/annotations.txt" \
    --html "$reports/report.html" --json "$reports/report.json" --junit "$reports/report.xml" \
    --sarif "$reports/report.sarif" 2>&1 || status=$?
  echo "::${reports##*/}::"
  if [[ -f $reports/report.md ]]; then
    cat "$reports/annotations.txt"
    cat "$reports/report.md" >>"$GITHUB_STEP_SUMMARY"
  else
    echo "::error title=fixity::fixity could not do its job; this step's log says why."
  fi
  return $status
}

case $1 in
  key) print_key >>"$GITHUB_OUTPUT" ;;
  install) install ;;
  run) run ;;
esac
