# shellcheck shell=bash
# Shared by the project's scripts: installs Debian packages and builds. It reports on standard error, so
# that standard output stays the program's own.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_folder=$root/build

build_packages=(g++ cmake make pkg-config libsimgrid-dev libyaml-cpp-dev libcli11-dev libfmt-dev
  nlohmann-json3-dev libpugixml-dev zlib1g-dev libboost-dev)
# shellcheck disable=SC2034 # The scripts that source this file use it.
browser_packages=(chromium chromium-driver python3-selenium)
python_packages=(pybind11-dev python3-dev)
# shellcheck disable=SC2034
test_packages=(catch2 sumo python3-jsonschema python3-yaml python3-pandas python3-networkx "${python_packages[@]}"
  "${browser_packages[@]}")

install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system; assuming that you have the equivalents of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f='${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing Debian packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq </dev/null >&2 || echo "Going on with the package lists as they are." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
    "${missing[@]}" </dev/null >&2
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || {
    echo "$output" >&2
    return 3
  }
}

# build TARGET [CMAKE_OPTION...]: configures if there are options or no build yet, then builds.
build() {
  local target=$1
  shift
  install_missing "${build_packages[@]}"
  mkdir -p "$build_folder"
  [[ -x $build_folder/chromasim ]] || echo "Building chromasim; the first time takes a few minutes." >&2
  (
    flock 9 # Two scripts at once would corrupt the build.
    if (($#)) || [[ ! -f $build_folder/Makefile && ! -f $build_folder/build.ninja ]]; then
      quietly cmake -S "$root" -B "$build_folder" "$@" || exit
    fi
    quietly cmake --build "$build_folder" --target "$target" --parallel "$(nproc)"
  ) 9>"$build_folder/.lock"
}

# CMake looks for SUMO's client library only when it configures.
install_sumo() {
  install_missing sumo
  [[ -f $build_folder/libchromasim_sumo.so ]] || build chromasim -UCHROMASIM_TRACI_LIBRARY
}
