#!/usr/bin/env bash
# Installs what is missing, builds if needed, and runs chromasim with the arguments given.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

if [[ ${1:-} == control ]]; then install_sumo; fi
build chromasim
exec "$build_folder/chromasim" "$@"
