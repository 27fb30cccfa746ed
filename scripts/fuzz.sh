#!/usr/bin/env bash
# Runs each fuzz target for the given number of seconds, starting from the case studies and tests.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/install.sh
tools=${XDG_CACHE_HOME:-$HOME/.cache}/tossup/tools
export PATH=$tools/bin:$PATH
if ! command -v cargo-fuzz >/dev/null; then
  say cargo-fuzz
  cargo install cargo-fuzz --debug --root "$tools"
fi

mkdir -p fuzz/corpus/{parser,checker,link}
for corpus in fuzz/corpus/{parser,checker}; do
  cp static/cases/*.hs tests/engine/*.hs tests/prover/*/*.hs "$corpus"
  sed 's/«//g; s/»//g' tests/engine/faults.txt | awk -v to="$corpus/fault-" '/^----$/ { close(to n); n++; next } { print > (to n) }'
done
cp tests/engine/link-v1.txt fuzz/corpus/link
echo '#case=coupon&n=5&p=1/4&i=6&view=shapes&seed=42&o.log=1&embed=1' >fuzz/corpus/link/typed

# Without a sanitizer it builds on stable Rust.
for target in parser checker link; do
  cargo fuzz run --sanitizer none --debug-assertions --codegen-units 8 "$target" -- -max_total_time="${1:-180}" -timeout=30
done
