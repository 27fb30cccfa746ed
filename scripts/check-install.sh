#!/usr/bin/env bash
# Installs the command line from `cargo package`'s output, and runs a case study outside the checkout.
set -euo pipefail
cd "$(dirname "$0")/.."
target=${CARGO_TARGET_DIR:-$PWD/target}
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT

cargo package --quiet --locked --allow-dirty --no-verify --target-dir "$place"
tar -xzf "$place"/package/tossup-*.crate -C "$place"
cd "$place"
# Unoptimised, and with the checkout's built dependencies, this takes seconds.
cargo install --quiet --locked --debug --config profile.dev.opt-level=0 --path tossup-*/ --root . --target-dir "$target"
bin/tossup run coupon --set n=10 --summary | grep 7381/252
