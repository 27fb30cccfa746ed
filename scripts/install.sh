# Shell functions for the scripts that install missing tools.

say() {
  echo "tossup: installing $*" >&2
}

fail() {
  echo "tossup: please install $*, then try again" >&2
  exit 1
}

# Installs those of the Debian packages that are missing.
debian() {
  [[ $(dpkg-query -Wf '${db:Status-Status}\n' "$@" 2>/dev/null | grep -c '^installed$') == "$#" ]] && return
  command -v apt-get >/dev/null || fail "$*"
  say "the Debian packages $*"
  local as_root=(env)
  [[ $(id -u) == 0 ]] || as_root=(sudo env)
  "${as_root[@]}" apt-get update >&2
  "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@" >&2
}
