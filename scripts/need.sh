#!/usr/bin/env bash
# need.sh COMMAND PACKAGE: install a Debian package unless its command is there.
set -euo pipefail
PATH="$PATH:/usr/sbin"
command -v "$1" >/dev/null && exit
if ! command -v apt-get >/dev/null; then
  echo "$1 is missing; install it and run this again" >&2
  exit 1
fi
as_root=$([ "$(id -u)" = 0 ] || echo sudo)
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$2" >/dev/null
