#!/usr/bin/env bash
# Builds build/chromasim_VERSION_ARCHITECTURE.deb.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

install_missing dpkg-dev file "${python_packages[@]}"
build package -DCHROMASIM_PYTHON_MODULE=ON
ls "$build_folder"/chromasim_*.deb
