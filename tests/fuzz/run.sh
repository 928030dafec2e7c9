#!/usr/bin/env bash
# tests/fuzz/run.sh [SECONDS [NAME...]]: fuzzes each reader for that long (default 180), under ASan and UBSan.
# Corpora, logs and any input that fails stay in build-fuzz/NAME/.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../tools/setup.sh"

# Each name has a reader of fuzz_readers.cpp, and the samples, seeds and examples to start from.
declare -A campaigns=(
  [yaml]="file *.yaml"
  [dimacs]="file ring.col ring.col.b"
  [graphs]="file campus.gml campus.graphml friends.edges"
  [sndlib]="file backbone.txt backbone.xml"
  [processes]="file make.strace server.ps"
  [counts]="file counts.csv"
  [jobs]="jobs jobs.csv"
  [topology]="topology campus.gml campus.graphml backbone.txt"
  [routes]="routes junction.rou.xml"
  [network]="network junction.net.xml junction.sumocfg"
  [schedule]="schedule schedule.csv"
  [sweep]="sweep sweep.yaml"
)
seconds=${1:-180}
names=("${@:2}")
((${#names[@]})) || names=("${!campaigns[@]}")

install_missing clang-16 libclang-rt-16-dev
build_folder=$root/build-fuzz
build fuzz_readers -DCMAKE_CXX_COMPILER=clang++-16 -DCMAKE_BUILD_TYPE=Debug "-DCMAKE_CXX_FLAGS_DEBUG=-O1 -g1" \
  -DCHROMASIM_SANITIZE=ON -DCHROMASIM_FUZZ=ON -DCHROMASIM_TESTS=OFF

status=0
for name in "${names[@]}"; do
  read -r reader seeds <<<"${campaigns[$name]}"
  mkdir -p "$build_folder/$name/corpus"
  cd "$build_folder/$name"
  cp "$root"/tests/samples/* "$root"/tests/fuzz/seeds/* "$root"/scenarios/examples/*.* .
  # shellcheck disable=SC2086 # The seeds are patterns.
  cp $seeds corpus
  # A few bytes may rightly ask for millions of jobs, which under the sanitizers takes long.
  READER=$reader "$build_folder/tests/fuzz/fuzz_readers" corpus "-max_total_time=$seconds" -max_len=4096 \
    -timeout=120 -rss_limit_mb=8000 >log 2>&1 || status=1
  echo "$name: $(grep -E '^Done|runtime error|ERROR|terminate|what' log | head -3)"
done
exit $status
