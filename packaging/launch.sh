#!/bin/sh
# The npm package's command. The package installs on any system, and runs on one.
built_for='@SYSTEM@'
if [ "$(uname -sm)" != "$built_for" ]; then
  echo "error: this package of fixity is built for $built_for, and this is $(uname -sm)" >&2
  exit 2
fi
exec "$(dirname "$(readlink -f "$0")")/bin/fixity" "$@"
