# shellcheck shell=bash
# Crates outside the checkout, for `outside` and `packages`.

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$root/target/outside CARGO_PROFILE_DEV_DEBUG=false

# new_crate NAME EDITION DEPENDENCY: it gets the newest versions, or those of the file that `lock` names.
new_crate() {
    mkdir -p "$scratch/$1/src"
    cd "$scratch/$1"
    printf '[package]\nname = "%s"\nedition = "%s"\n[dependencies]\n%s\n' "$1" "$2" "$3" >Cargo.toml
    [[ -z ${lock-} ]] || cp "$lock" Cargo.lock
}

readme_lexer() {
    awk '/^```$/ { inside = 0 } inside && blocks == 1; /^```rust$/ { inside = 1; blocks++ }' "$root/README.md"
}
