FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    ninja-build npm zip libfmt-dev libtomlplusplus-dev nlohmann-json3-dev libexpat1-dev libyaml-dev
# The build itself then needs no network.
RUN cd $SRC && npm pack tree-sitter@0.25.1
COPY . $SRC/fixity
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/fixity
