# shellcheck shell=bash
# What `run` and `release` start with.

cd "$(dirname "$0")/.."
source .ci/debian.sh
command -v python3 >/dev/null || install python3
# Nothing here is built twice, outside the workspace either.
export CARGO_INCREMENTAL=0
# rustup's proxy would slow each start of the compiler.
PATH=$(rustc --print sysroot)/bin:$PATH

TIMEFORMAT='   %R s; of CPU, %U s as user and %S s in the kernel'
step() { printf '\n== %s\n' "$*"; time "$@"; }
print_total() { printf '\n== In all, this shell and then its steps\n'; times; }

# each_feature PACKAGE FEATURE...: lints it with none, and with each. No code asks about two features at once.
each_feature() {
    local package=$1 feature
    shift
    for feature in '' "$@"; do
        cargo clippy --quiet -p "$package" --no-default-features --features "$feature" -- -D warnings
    done
}
