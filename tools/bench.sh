#!/usr/bin/env bash
# tools/bench.sh NAME [ARGUMENT...]: builds, then runs the benchmark tools/bench/NAME.py.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

script=$root/tools/bench/${1:-}.py
if [[ ! -f $script ]]; then
  echo "usage: tools/bench.sh NAME [ARGUMENT...]; docs/benchmarks.md lists the names" >&2
  exit 2
fi
install_missing python3
if [[ $1 == sumo || $1 == control ]]; then install_sumo; fi
build chromasim
if [[ $1 == throughput ]]; then
  install_missing python3-simpy3
  build bare_simgrid
fi
if [[ $1 == python_policy ]]; then
  install_missing "${python_packages[@]}"
  build chromasim_python -DCHROMASIM_PYTHON_MODULE=ON
fi
if [[ $1 == ablation ]]; then build chromasim_without; fi
if [[ $1 == report || $1 == picture ]]; then install_missing "${browser_packages[@]}"; fi
exec /usr/bin/python3 -B "$script" "${@:2}"
