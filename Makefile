# Every target installs the tools that it needs. See docs/development.md.

PORT ?= 8080
WEB := scripts/toolchain.sh
WASM := --target wasm32-unknown-unknown --no-default-features

.PHONY: run watch site dist test lint test-native test-browser test-install bench fuzz

run: site
	npm run --silent serve -- dist $(PORT)

watch:
	$(WEB) trunk serve --port $(PORT)

site:
	$(WEB) trunk build

dist: site
	tar -czf tossup-site.tar.gz -C dist .

test: lint test-native test-browser test-install

lint:
	cargo fmt --check
	cargo clippy --locked --all-targets --all-features -- -D warnings
	$(WEB) cargo clippy --locked $(WASM) --features page,worker,prover --all-targets -- -D warnings
	npm run --silent lint
	npm run --silent types

test-native:
	scripts/z3.sh
	cargo test --locked

test-browser: dist
	scripts/z3.sh
	cargo build --locked
	TOSSUP_CHROMIUM="$$(scripts/chromium.sh)" npm test

test-install:
	scripts/check-install.sh

bench: site
	cargo build --release --locked
	TOSSUP_CHROMIUM="$$(scripts/chromium.sh)" npm run --silent bench -- $(PEERS)

fuzz:
	scripts/fuzz.sh $(FUZZ_SECONDS)
