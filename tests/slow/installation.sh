#!/usr/bin/env bash
# Tries the committed tree as others get it: a build from its git URL, the Debian package, pip, and the library
# by find_package and by FetchContent. Run it as root: it installs the package, and removes it again.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../tools/setup.sh"

install_missing git python3-venv python3-wheel
work=$(mktemp -d)
trap 'dpkg --remove chromasim >/dev/null 2>&1; rm -rf "$work"' EXIT
cd "$work"

build_study() {
  local folder=$1
  shift
  quietly cmake -S clone/docs/library -B "$folder" "$@"
  quietly cmake --build "$folder" --parallel "$(nproc)"
  "$folder/plan_jobs" | grep 'sum 53, optimal'
}

echo "== a build from the git URL"
git clone --quiet "file://$root" clone
clone/tools/run.sh run clone/scenarios/examples/crossroads.yaml --out from-git | tail -1
test -s from-git/report.html

echo "== the Debian package"
package=$(clone/tools/package.sh)
dpkg-deb --field "$package" Depends
quietly apt-get install -y "$package"
rm -rf clone/build
example=/usr/share/chromasim/examples/tree-network.yaml
/usr/bin/chromasim run "$example" --out from-deb | tail -1
test -s from-deb/report.html
simulate='import chromasim, sys; assert chromasim.run(sys.argv[1]).passed; print(chromasim.__file__)'
/usr/bin/python3 -c "$simulate" "$example"

echo "== pip"
/usr/bin/python3 -m venv --system-site-packages env
quietly env/bin/pip install --ignore-installed --no-build-isolation "git+file://$root"
env/bin/python -c "$simulate" "$example" | grep "^$work/env/"

echo "== find_package"
build_study found
found/simulate_file "$example"
found/own_policies "$example" own | tail -1

echo "== FetchContent"
build_study fetched "-DCHROMASIM_URL=file://$root"
fetched/simulate_file "$example"

echo "== FetchContent where there is no SimGrid"
PKG_CONFIG_LIBDIR=$work build_study core-only "-DCHROMASIM_URL=file://$root"
test ! -e core-only/simulate_file
