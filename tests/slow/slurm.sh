#!/usr/bin/env bash
# Runs the example sweep as a job array on a private one-node Slurm, on loopback, and compares its results with a
# plain sweep's. Run it as root on a machine of your own: that Slurm has no authentication.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../tools/setup.sh"

install_missing slurmctld slurmd slurm-client
build chromasim
work=$(mktemp -d)
daemons=()
trap 'kill "${daemons[@]}" 2>/dev/null; wait; rm -rf "$work"' EXIT
cd "$work"
mkdir state spool

export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node Default=YES State=UP
END
slurmctld -D >slurmctld.log 2>&1 &
daemons+=($!)
slurmd -D -N node >slurmd.log 2>&1 &
daemons+=($!)

wait_until() {
  for _ in {1..300}; do
    if "$@"; then return; fi
    sleep 1
  done
  tail ./*.log >&2
  return 1
}
node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

sweep=("$build_folder/chromasim" sweep "$root/scenarios/examples/sweeps/load.yaml")
"${sweep[@]}" --out plain >/dev/null
"${sweep[@]}" --out "on slurm" --slurm --tasks 7
wait_until node_is_idle
"on slurm/slurm/submit.sh"
wait_until queue_is_empty
cat "on slurm"/slurm/task-*.log
for name in results.csv summary.json report.html; do cmp "plain/$name" "on slurm/$name"; done
echo "The job array gave the same results."
