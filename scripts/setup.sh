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

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# Homebrew's formula for a Debian package; nothing if macOS or its command line tools have it, or if
# the build fetches it, as it does RapidCheck.
formula_for() {
  case $1 in
    cmake | shellcheck | maven) echo "$1" ;;
    ninja-build) echo ninja ;;
    npm | nodejs) echo node ;;
    python3-venv) echo python ;;
    clang* | llvm*) echo llvm ;;
    libfmt-dev) echo fmt ;;
    libtomlplusplus-dev) echo tomlplusplus ;;
    libcli11-dev) echo cli11 ;;
    nlohmann-json3-dev) echo nlohmann-json ;;
    libyaml-dev) echo libyaml ;;
    libgtest-dev) echo googletest ;;
    libbenchmark-dev) echo google-benchmark ;;
    libmuparser-dev) echo muparser ;;
  esac
}

# Each argument is a Debian package, or COMMAND:PACKAGE where any copy of the command will do.
need() {
  local wanted package missing=()
  for wanted in "$@"; do
    package=${wanted#*:}
    if [[ $wanted == *:* ]] && command -v "${wanted%%:*}" >/dev/null; then continue; fi
    if [[ -n $homebrew ]]; then
      package=$(formula_for "$package")
      if [[ -n $package && ! -e $homebrew/opt/$package ]]; then missing+=("$package"); fi
    elif [[ $wanted == *:* ]] || { command -v dpkg-query >/dev/null && ! has_package "$package"; }; then
      missing+=("$package")
    fi
  done
  if ((${#missing[@]} == 0)); then return; fi
  if [[ -n $homebrew ]]; then
    echo "Installing with Homebrew: ${missing[*]}" >&2
    brew install "${missing[@]}" </dev/null >&2 || lacks "${missing[*]}"
    return
  fi
  if ! command -v apt-get >/dev/null; then lacks "${missing[*]}"; fi
  echo "Installing with apt-get: ${missing[*]}" >&2
  update_package_lists
  apt_get install -y --no-install-recommends "${missing[@]}" || lacks "${missing[*]}"
}

lacks() {
  cat >&2 <<END
error: could not set up: $1
fixity needs CMake 3.22, Ninja, clang 16 or later with its sanitizer runtimes (or g++ 12), npm (or
tree-sitter 0.25), and these libraries: fmt, toml++, CLI11, nlohmann/json, Expat, LibYAML and RapidCheck.
Its tests also need GoogleTest, Python 3, Node.js, Git and g++.
END
  exit 2
}

# Sets `cc`, `cxx` and the packages that hold them; `clang`; and `llvm` to its suffix, such as -19.
choose_compiler() {
  local version versions=(19 20 21 22 18 17 16)
  llvm=
  for version in "${versions[@]}"; do
    if command -v "clang-$version" >/dev/null; then llvm=-$version && break; fi
  done
  if [[ -z $llvm ]] && command -v apt-get >/dev/null; then
    if [[ -f $build/no-clang ]]; then versions=(none); else echo "Looking for a clang to install." >&2 && update_package_lists; fi
    for version in "${versions[@]}"; do
      if apt-cache show "clang-$version" >/dev/null 2>&1; then llvm=-$version && break; fi
    done
  fi
  # Apple's clang has no libFuzzer.
  if [[ -n $homebrew ]]; then llvm='' PATH=$homebrew/opt/llvm/bin:$PATH CMAKE_PREFIX_PATH=$homebrew && export CMAKE_PREFIX_PATH; fi
  clang=clang$llvm cc=clang$llvm cxx=clang++$llvm compiler_packages=("$clang:$clang" "libclang-rt$llvm-dev" "llvm$llvm")
  if [[ -z $llvm ]] && command -v apt-get >/dev/null && [[ -z $homebrew ]]; then
    # As on Ubuntu 22.04. `fuzz` then runs without libFuzzer, and says so.
    mkdir -p "$build" && touch "$build/no-clang"
    cc=gcc-12 cxx=g++-12 compiler_packages=(g++-12:g++-12)
  fi
}

# Configures build/release with any -D arguments, and builds the targets named, or else the default ones.
build() {
  local argument options=(--preset release) targets=(--parallel "$(cores)") stamp=$build/configured
  for argument in "$@"; do
    if [[ $argument == -D* ]]; then options+=("$argument"); else targets+=(--target "$argument"); fi
  done
  need cmake:cmake ninja:ninja-build "${compiler_packages[@]}" libfmt-dev \
    libtomlplusplus-dev libcli11-dev nlohmann-json3-dev libexpat1-dev libyaml-dev librapidcheck-dev
  mkdir -p "$build"
  # Two scripts at once must not build over each other. macOS has no flock command.
  exec 9>"$build/lock"
  if command -v flock >/dev/null; then flock 9; else perl -e 'flock STDOUT, 2' >&9; fi
  for argument in "${options[@]}" "$cxx"; do
    grep -qxF -- "$argument" "$stamp" 2>/dev/null && continue
    pkg-config --atleast-version=0.25 tree-sitter 2>/dev/null || need npm:npm
    (cd "$root" && CC=$cc CXX=$cxx cmake "${options[@]}" >&2) || lacks "CMake failed"
    printf '%s\n' "${options[@]}" "$cxx" >>"$stamp"
  done
  cmake --build "$build" "${targets[@]}" | { grep --line-buffered -v -e '^ninja: no work' -e 'Re-checking globbed' >&2 || true; } || exit 2
  exec 9>&-
}

homebrew=
if [[ $(uname) == Darwin ]]; then homebrew=$(brew --prefix) || lacks Homebrew; fi
choose_compiler
