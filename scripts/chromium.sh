#!/usr/bin/env bash
# Prints the path of a Chromium for the browser tests, after installing one if there is none.
set -euo pipefail
source "$(dirname "$0")/install.sh"

for candidate in "${TOSSUP_CHROMIUM:-}" chromium chromium-browser google-chrome \
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
  command -v "$candidate" && exit
done
debian chromium fonts-dejavu-core
command -v chromium
