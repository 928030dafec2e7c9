#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. Arguments go to cmake.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

install_missing "${build_packages[@]}" "${test_packages[@]}"
build all -DCHROMASIM_TESTS=ON -DCHROMASIM_SCRIPT_TESTS=ON -DCHROMASIM_PYTHON_MODULE=ON "$@"
ctest --test-dir "$build_folder" --output-on-failure --no-tests=error --timeout 600 --parallel "$(nproc)"
