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

# Adds the words of $1 to `flags`. Quotes and backslashes work as in a shell, and nothing is expanded.
add_words() {
  local text=$1 word='' quote='' is_open='' c
  while [[ -n $text ]]; do
    c=${text:0:1} text=${text:1}
    if [[ $c == "\\" && $quote != "'" && ($quote == '' || ${text:0:1} == [\$\`\"\\$'\n']) ]]; then
      if [[ ${text:0:1} != $'\n' ]]; then word+=${text:0:1} is_open=yes; fi
      text=${text:1}
    elif [[ $c == "$quote" ]]; then
      quote=''
    elif [[ -z $quote && $c == [\'\"] ]]; then
      quote=$c is_open=yes
    elif [[ -z $quote && $c == [[:space:]] ]]; then
      if [[ -n $is_open ]]; then flags+=("$word"); fi
      word='' is_open=''
    else
      word+=$c is_open=yes
    fi
  done
  if [[ -n $quote ]]; then echo "::error title=fixity::\`args\` has a $quote that is not closed." && exit 2; fi
  if [[ -n $is_open ]]; then flags+=("$word"); fi
}

run() {
  local name variable word token has_folder='' status=0 flags=("${INPUT_COMMAND:-check}") reports
  for name in dialect node python cmd grammar reply wrap source baseline time; do
    variable=INPUT_$(tr '[:lower:]' '[:upper:]' <<<"$name")
    if [[ -n ${!variable-} ]]; then flags+=("--$name" "${!variable}"); fi
  done
  reports=$(mktemp -d "$RUNNER_TEMP/fixity-report-XXXXXX")
  echo "reports=$reports" >>"$GITHUB_OUTPUT"
  add_words "${INPUT_ARGS-}"
  for word in "${flags[@]}"; do
    if [[ $word == --dir || $word == --dir=* ]]; then has_folder=yes; fi
  done
  if [[ -z $has_folder ]]; then flags+=(--dir "$reports"); fi
  # The report quotes the subject, whose text must not pass for a workflow command. GitHub masks the
  # token wherever it stands, and the subject must not be able to guess it.
  token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  echo "::stop-commands::$token"
  "$prefix/bin/fixity" "${flags[@]}" --markdown "$reports/report.md" --annotations "$reports/annotations.txt" \
    --html "$reports/report.html" --json "$reports/report.json" --junit "$reports/report.xml" \
    --sarif "$reports/report.sarif" 2>&1 || status=$?
  echo "::$token::"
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
