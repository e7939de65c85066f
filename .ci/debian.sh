# shellcheck shell=bash
# Debian's packages, for the scripts beside this file.

apt() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" >&2
}

install() {
    local missing=() package
    for package; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    if ((${#missing[@]})); then
        apt update
        apt install -y --no-install-recommends "${missing[@]}"
    fi
}

# use_toolchain FOLDER VERSION PACKAGE...: makes cargo use Debian's compiler whose version starts so, or
# its newest for ''. It is unpacked there with the packages, and not installed, as it conflicts with rustup.
use_toolchain() {
    local folder=$1 wanted=$2 version package
    shift 2
    if [[ ! -e $folder/version ]]; then
        apt update
        version=$(apt-cache madison rustc-web | awk -v start="$wanted" '!found && substr($3, 1, length(start)) == start { print $3; found = 1 }')
        [[ -n $version ]] || { echo "Debian has no rustc-web $wanted" >&2 && return 1; }
        mkdir -p "$folder"
        echo "$version" >"$folder/version"
    fi
    version=$(<"$folder/version")
    for package in rustc-web libstd-rust-web-dev "libstd-rust-web-$(cut -d. -f1,2 <<<"$version")" "$@"; do
        [[ -e $folder/$package.needs ]] || (
            cd "$folder"
            apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$package=$version" >&2
            dpkg -x "$package"_*.deb .
            dpkg-deb -f "$package"_*.deb Depends | tr , '\n' | awk '$1 ~ /^lib/ && $1 !~ /rust|-dev$|^libjs/ { print $1 }' >needs.part
            rm "$package"_*.deb
            mv needs.part "$package.needs"
        )
    done
    # shellcheck disable=SC2046
    install $(sort -u "$folder"/*.needs)
    export RUSTC=$folder/usr/bin/rustc RUSTDOC=$folder/usr/bin/rustdoc
    export LD_LIBRARY_PATH=$folder/usr/lib/x86_64-linux-gnu:$folder/usr/lib
}

# add_library FOLDER ARCHITECTURE: unpacks Debian's build of the standard library for that beside the compiler in FOLDER.
# It fails where Debian has none of that version.
add_library() {
    local folder=$1/$2 options
    [[ ! -e $folder/unpacked ]] || return 0
    mkdir -p "$folder/lists/partial"
    options=(-qq -o "Dir::State::Lists=$folder/lists" -o "Dir::Cache=$folder" -o "APT::Architecture=$2" -o "APT::Architectures=$2" -o APT::Sandbox::User="$(id -un)")
    apt-get "${options[@]}" update >&2 &&
        (cd "$folder" && apt-get "${options[@]}" download "libstd-rust-web-dev=$(<"$1/version")" >&2) &&
        dpkg -x "$folder"/*.deb "$1" && touch "$folder/unpacked"
}
