# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing, and builds what is stale. It prints only
# to stderr.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build/release

has_package() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

apt_get() {
  local as_root=()
  if ((EUID != 0)); then as_root=(sudo); fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@" </dev/null >&2
}

update_package_lists() {
  if [[ -n ${lists_updated-} ]]; then return; fi
  if ((EUID != 0)); then echo "Installing packages needs root, so sudo may ask for your password." >&2; fi
  apt_get update || echo "Going on with the package lists as they are." >&2
  lists_updated=yes
}

# Each argument is a Debian package, or COMMAND:PACKAGE where any copy of the command will do.
need() {
  local wanted missing=()
  for wanted in "$@"; do
    if [[ $wanted == *:* ]]; then
      command -v "${wanted%%:*}" >/dev/null || missing+=("${wanted#*:}")
    elif command -v dpkg-query >/dev/null; then
      has_package "$wanted" || missing+=("$wanted")
    fi
  done
  if ((${#missing[@]} == 0)); then return; fi
  if ! command -v apt-get >/dev/null; then lacks "${missing[*]}"; fi
  echo "Installing with apt-get: ${missing[*]}" >&2
  update_package_lists
  apt_get install -y --no-install-recommends "${missing[@]}" || lacks "${missing[*]}"
}

lacks() {
  cat >&2 <<END
error: could not set up: $1
fixity needs CMake 3.22, Ninja, clang 16 or later with its sanitizer runtimes, npm (or tree-sitter
0.25), and these libraries: fmt, toml++, CLI11, nlohmann/json, Expat, LibYAML and RapidCheck.
Its tests also need GoogleTest, Python 3, Node.js, Git and g++.
END
  exit 2
}

# Sets `llvm` to a version's suffix, such as -19, and `clang` to that compiler.
choose_clang() {
  local version
  llvm=
  for version in 19 20 21 18 17 16; do
    if command -v "clang-$version" >/dev/null; then llvm=-$version && break; fi
  done
  if [[ -z $llvm ]] && command -v apt-get >/dev/null; then
    echo "Looking for a clang to install." >&2
    update_package_lists
    for version in 19 20 21 18 17 16; do
      if apt-cache show "clang-$version" >/dev/null 2>&1; then llvm=-$version && break; fi
    done
  fi
  clang=clang$llvm
}

# Configures build/release with any -D arguments, and builds the targets named, or else the default ones.
build() {
  local argument options=() targets=() stamp=$build/configured
  for argument in "$@"; do
    if [[ $argument == -D* ]]; then options+=("$argument"); else targets+=(--target "$argument"); fi
  done
  need cmake:cmake ninja:ninja-build "$clang:$clang" "libclang-rt$llvm-dev" "llvm$llvm" libfmt-dev \
    libtomlplusplus-dev libcli11-dev nlohmann-json3-dev libexpat1-dev libyaml-dev librapidcheck-dev
  mkdir -p "$build"
  # Two scripts at once must not build over each other.
  exec 9>"$build/lock" && flock 9
  for argument in "${options[@]}" "$clang"; do
    grep -qxF -- "$argument" "$stamp" 2>/dev/null && continue
    pkg-config --atleast-version=0.25 tree-sitter 2>/dev/null || need npm:npm
    (cd "$root" && CC=$clang CXX=clang++$llvm cmake --preset release "${options[@]}" >&2) || lacks "CMake failed"
    printf '%s\n' "${options[@]}" "$clang" >>"$stamp"
  done
  cmake --build "$build" --parallel "$(nproc)" "${targets[@]}" | { grep --line-buffered -v -e '^ninja: no work' -e 'Re-checking globbed' >&2 || true; } || exit 2
  exec 9>&-
}

choose_clang
