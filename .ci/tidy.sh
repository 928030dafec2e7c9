#!/usr/bin/env bash
# clang-tidy on every source and test. Nearly all its time goes into the standard headers, so it reads
# each target as one unit. The static analyzer follows included sources only if the unit's name says
# "UnifiedSource", and would take minutes on Catch2's macros, so tests get the other checks only. With more
# nodes for each function it alone would take a quarter of an hour.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

units=build/tidy
mkdir -p "$units"
rm -f "$units"/*.cpp

unite() {
  local unit=$1
  shift
  find "$@" -name '*.cpp' | sort | sed 's|.*|#include "&"  // NOLINT(bugprone-suspicious-include)|' >"$units/$unit.cpp"
}
for folder in core scenarios sim; do unite "UnifiedSource-$folder" "$folder"; done
unite UnifiedSource-tools tools \( -path tools/bench -o -path tools/python \) -prune -false -o
unite python tools/python
for folder in ablation bare_simgrid; do unite "UnifiedSource-$folder" "tools/bench/$folder"; done
for folder in tests/*/; do
  if [[ -n $(find "$folder" -name '*.cpp') ]]; then unite "tests-$(basename "$folder")" "$folder"; fi
done

flags=(-std=c++20 -I"$PWD" -I"$PWD"/{core,sim,scenarios,tools}/include)

# Two types of one name in different libraries would link without a word, and share their templates' code.
find core scenarios sim tools -path tools/python -prune -o -name '*.hpp' -printf '#include "%p"\n' |
  g++ "${flags[@]}" -fsyntax-only -x c++ -

printf '%s\0' "$units"/*.cpp | xargs -0 -P "$(nproc)" -I{} clang-tidy-16 --quiet {} -- "${flags[@]}" \
  -isystem "$(/usr/bin/python3 -c 'import sysconfig; print(sysconfig.get_path("include"))')" \
  -DCHROMASIM_VERSION='"0"' -DCHROMASIM_BINARY='""' -DSOURCE_FOLDER='""' -DCHROMASIM_LIBRARY_FOLDER='"lib"' \
  -fno-caret-diagnostics \
  -Xclang -analyzer-config -Xclang mode=shallow,max-nodes=4000
