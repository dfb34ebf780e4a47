# shellcheck shell=bash
# Sourced by the scripts: moves to the top of the checkout and defines the `need_*` functions, each of
# which installs what is missing for one job.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

script=scripts/$(basename "$0")
jobs=$(getconf _NPROCESSORS_ONLN)
# Holds a newer Node where the system's is too old.
PATH=$PWD/build/node/node_modules/node/bin:$PATH

say() { echo "$script: $*" >&2; }
fail() { say "$@"; exit 1; }

has_command() { command -v "$1" >/dev/null; }

has_header() {
  local folder
  for folder in /usr/include /usr/local/include /opt/homebrew/include; do
    [[ -f $folder/$1 ]] && return
  done
  return 1
}

# Whether what a Debian package provides is here, however it was installed.
has_package() {
  case $1 in
    g++) has_command "${CXX:-c++}" ;;
    ninja-build) has_command ninja ;;
    emscripten) has_command emcmake ;;
    nodejs) has_command node ;;
    time) [[ -x /usr/bin/time ]] ;;
    chromium) has_command "${CHROMIUM:-chromium}" || has_command chromium-browser || has_command google-chrome ;;
    firefox-esr) has_command "${FIREFOX:-firefox-esr}" || has_command firefox ;;
    libfmt-dev) has_header fmt/format.h ;;
    nlohmann-json3-dev) has_header nlohmann/json.hpp ;;
    libcli11-dev) has_header CLI/CLI.hpp ;;
    libgtest-dev) has_header gtest/gtest.h ;;
    libgmock-dev) has_header gmock/gmock.h ;;
    *) has_command "$1" ;;
  esac
}

need() {
  local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
  for package in $(printf '%s\n' "$@" | sort -u); do has_package "$package" || missing+=("$package"); done
  ((${#missing[@]})) || return 0
  has_command apt-get || fail "install these (the names are Debian's), then try again: ${missing[*]}"
  if ((EUID != 0)); then
    has_command sudo || fail "run this as root, then try again: apt-get install ${missing[*]}"
    as_root=(sudo "${as_root[@]}")
  fi
  say "installing with apt-get: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2 || say "apt-get update failed; trying with the lists at hand"
  "${as_root[@]}" apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}" >&2
}

core_packages=(cmake ninja-build libfmt-dev nlohmann-json3-dev libcli11-dev)
native_packages=("${core_packages[@]}" g++)
# shellcheck disable=SC2034
test_packages=("${native_packages[@]}" libgtest-dev libgmock-dev)
# shellcheck disable=SC2034
wasm_packages=("${core_packages[@]}" emscripten)

node_is_recent() {
  node -e 'const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19) ? 0 : 1)'
}

need_node_modules() {
  need nodejs npm
  if ! node_is_recent; then
    say "Node $(node --version) is too old for Vite; installing Node 22 into build/node with npm"
    npm install --prefix build/node --no-audit --no-fund node@22 >&2
    hash -r
  fi
  if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
    say "installing the npm packages of package-lock.json into node_modules"
    npm ci --include=dev --ignore-scripts --no-audit --no-fund >&2
  fi
  PATH=$PWD/node_modules/.bin:$PATH
}

# configure FOLDER [OPTION...]: sets up build/FOLDER. `wasm` is for Emscripten.
configure() {
  local folder=build/$1 command=(cmake -G Ninja --log-level=WARNING -DPARLEY_WERROR="${CI:-OFF}")
  [[ $1 == wasm ]] && command=(emcmake "${command[@]}")
  shift
  mkdir -p "$folder"
  "${command[@]}" -B "$folder" "$@" >"$folder/configure.log" 2>&1 || { cat "$folder/configure.log" >&2; exit 1; }
}

# compile FOLDER [TARGET...]
compile() { ninja -j "$jobs" -C "build/$1" "${@:2}"; }

# Debian's Emscripten needs Debian's Node modules, which a Node from elsewhere does not look for.
export NODE_PATH=${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs
if has_command ccache; then export EM_COMPILER_WRAPPER=ccache CCACHE_BASEDIR=$PWD; fi
