#!/usr/bin/env bash
# Builds build/chromasim_VERSION_ARCHITECTURE.deb.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

install_missing dpkg-dev file
build chromasim
cd "$build_folder"
# Only the program and its libraries are needed, which spares building the tests.
quietly cpack -D CPACK_CMAKE_GENERATOR=Ninja
ls "$build_folder"/chromasim_*.deb
