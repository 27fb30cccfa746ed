#!/usr/bin/env bash
# Runs a command with the tools for the browser build on PATH, after installing what is missing.
#
#   scripts/toolchain.sh trunk build
#
# Tools go into a cache outside the checkout. TOSSUP_WASM=debian skips rustup.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/tossup
target=wasm32-unknown-unknown
trunk_version=0.21.14
source "$root/scripts/install.sh"

has_target() {
  compgen -G "$(rustc --print target-libdir --target $target 2>/dev/null)/libstd-*" >/dev/null
}

# Debian ships the standard library's source but no wasm build of it, so this compiles one.
use_debian_rust() {
  debian rustc-web cargo-web rust-web-src rust-web-clippy
  local llvm sysroot
  llvm=$(/usr/bin/rustc -vV | awk '/^LLVM version/ { split($3, parts, "."); print parts[1] }')
  debian "lld-$llvm"
  sysroot=$cache/sysroot-$(/usr/bin/rustc -V | cksum | cut -d' ' -f1)
  [[ -d $sysroot ]] || build_sysroot "$sysroot"
  export PATH=$sysroot/bin:$PATH
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=--sysroot=$sysroot
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-$llvm
}

build_sysroot() {
  say "the wasm standard library, from Debian's rust-web-src"
  local work=$1.partial
  local libraries=$work/sysroot/lib/rustlib/$target/lib
  rm -rf "$work"
  mkdir -p "$libraries" "$work/sysroot/bin"
  /usr/bin/cargo init --quiet --lib --vcs none --name empty "$work/empty"
  # Without embedded bitcode, the release profile could not use LTO.
  (cd "$work/empty" && env -u RUSTFLAGS -u CARGO_TARGET_DIR RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS='-Cembed-bitcode=yes -Zforce-unstable-if-unmarked' \
    /usr/bin/cargo build --release --target $target -Zbuild-std=std,panic_abort,test >&2)
  find "$work/empty/target/$target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libempty-*' -exec cp {} "$libraries" \;
  ln -s /usr/bin/{cargo,rustc,rustdoc,cargo-clippy,clippy-driver} "$work/sysroot/bin"
  mv "$work/sysroot" "$1"
  rm -rf "$work"
}

# crate_tool COMMAND CRATE VERSION [OPTION...]
crate_tool() {
  [[ $("$1" --version 2>/dev/null) == *" $3"* ]] && return
  say "$2 $3"
  (cd / && env -u CARGO_TARGET_DIR cargo install "$2" --version "$3" --debug --root "$cache/tools" "${@:4}" >&2)
}

command -v cargo >/dev/null || fail "Rust 1.95 or later"
command -v npm >/dev/null || fail "Node.js 20.19 or later"
mkdir -p "$cache"
export PATH=$cache/tools/bin:$root/node_modules/.bin:$PATH

crate_tool trunk trunk $trunk_version --locked --no-default-features --features rustls
crate_tool wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/.*"\(.*\)"/\1/p;}' "$root/Cargo.lock")"
if [[ ! $root/node_modules/.package-lock.json -nt $root/package-lock.json ]]; then
  say "the npm packages"
  (cd "$root" && npm ci --no-audit --no-fund >&2)
fi

if [[ ${TOSSUP_WASM:-} == debian ]]; then
  use_debian_rust
elif ! has_target; then
  # A machine that needed Debian's route once is not asked to try rustup on every build.
  if compgen -G "$cache/sysroot-*[0-9]" >/dev/null; then
    use_debian_rust
  else
    say "the $target target, with rustup"
    rustup target add $target >&2 || use_debian_rust
  fi
fi

# Offline, Trunk takes its tools from PATH. That puts cargo offline too, so fetch first.
(cd "$root" && cargo fetch --locked --quiet)
export TRUNK_OFFLINE=true
# Two compilers must not share build scripts, and no path of this machine belongs in the site.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}/web
remapped="--remap-path-prefix=$HOME=~"
for crates in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/; do
  remapped+=" --remap-path-prefix=$crates="
done
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="${CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS:-} $remapped"
exec "$@"
