#!/usr/bin/env bash
# Builds the fuzz targets under the contract of OSS-Fuzz and ClusterFuzzLite. CMake takes $CC, $CXX,
# $CFLAGS and $CXXFLAGS from the environment.
set -euo pipefail
cd "$SRC/fixity"

options=(-G Ninja -DCMAKE_BUILD_TYPE=None -DFIXITY_CLI=OFF -DFIXITY_SYSTEM_TREE_SITTER=OFF
  "-DFIXITY_FUZZING_ENGINE=$LIB_FUZZING_ENGINE")
# Debian's libFuzzer needs libstdc++ even beside libc++. OSS-Fuzz's does not, so there it is dropped.
options+=("-DCMAKE_CXX_STANDARD_LIBRARIES=-Wl,--push-state,--as-needed,-lstdc++,--pop-state")
for archive in "$SRC"/tree-sitter-*.tgz; do
  if [[ -f $archive ]]; then options+=("-DFIXITY_TREE_SITTER_ARCHIVE=$archive"); fi
done
cmake -S . -B "$WORK/build" "${options[@]}"
cmake --build "$WORK/build" --parallel "$(nproc)" --target fixity_targets fixity_reader_targets

# leave TARGET MAX_LENGTH DICTIONARY SEED...
leave() {
  local target=fixity-fuzz-$1
  cp "$WORK/build/$target" "$OUT"
  printf '[libfuzzer]\nmax_len = %s\n' "$2" >"$OUT/$target.options"
  cp "corpus/dictionaries/$3.dict" "$OUT/$target.dict"
  zip --quiet --junk-paths "$OUT/${target}_seed_corpus.zip" "${@:4}"
}

for dialect in javascript simplified-js; do
  split --lines 1 "corpus/seeds/$dialect.txt" "$WORK/seed-$dialect-"
done
leave text 400 javascript "$WORK"/seed-javascript-*
leave table 8192 javascript tests/formats/sample-*
leave program 400 simplified-js "$WORK"/seed-simplified-js-*
leave dialect-file 4096 files corpus/dialects/*.toml tests/formats/dialect-*
leave case-file 4096 files corpus/cases/rules/*.toml tests/formats/case-* tests/formats/baseline-*
leave reply 600 replies corpus/replies/*
