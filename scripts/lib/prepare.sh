#!/usr/bin/env bash
# npm's `prepare` step: builds the package for `npm pack` and for an install from git.
set -euo pipefail

# npm also comes here after it installs the checkout's own tools, when there is nothing to pack.
case ${npm_command:-} in
  ci | install | update | uninstall) [[ $(cd "${INIT_CWD:-.}" && pwd -P)/ == "$(pwd -P)"/* ]] && exit ;;
esac
# A global install must not make the build's own npm commands global.
unset npm_config_global npm_config_prefix npm_config_dry_run
# npm's standard output is the name of the archive.
exec bash scripts/build package >&2
