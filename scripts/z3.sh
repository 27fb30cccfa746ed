#!/usr/bin/env bash
# Installs the solver for `tossup check`, if there is none.
set -euo pipefail
source "$(dirname "$0")/install.sh"

command -v "${TOSSUP_Z3:-z3}" >/dev/null || debian z3
