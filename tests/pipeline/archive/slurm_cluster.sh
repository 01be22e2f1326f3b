#!/usr/bin/env bash
# A Slurm cluster of one node, on loopback, for the tests.
# Usage: slurm_cluster.sh FOLDER PORT PORT
# It prints "ready", and then serves SLURM_CONF=FOLDER/slurm.conf until its standard input ends.
# It stops only what it started.
set -euo pipefail
folder=$1
host=$(hostname -s)
user=$(id -un)
PATH=$PATH:/usr/sbin
export SLURM_CONF=$folder/slurm.conf

mkdir -p "$folder/state" "$folder/spool"
cat >"$SLURM_CONF" <<CONF
ClusterName=attitude
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$2
SlurmdPort=$3
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
DefMemPerCPU=500
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
MailProg=/bin/true
MaxArraySize=4
NodeName=$host NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000
PartitionName=main Nodes=ALL Default=YES
PartitionName=night Nodes=ALL
CONF

started=()
stop() {
  if ((${#started[@]} == 3)); then timeout 10 scancel --user="$user" || true; fi
  for ((i = ${#started[@]} - 1; i >= 0; i--)); do
    kill "${started[i]}" 2>/dev/null || true
    wait "${started[i]}" || true
  done
}
trap stop EXIT

start() {
  "$@" </dev/null &>"$folder/$1.out" &
  started+=($!)
}

await() {
  for _ in {1..300}; do
    if "$@"; then return; fi
    sleep 0.2
  done
  tail "$folder"/*.out >&2
  exit 1
}

is_idle() { [[ $(sinfo --noheader --format=%T --partition=main 2>/dev/null) == idle ]]; }

(umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
start munged --foreground --force --socket="$folder/munge.socket" --key-file="$folder/munge.key" \
  --pid-file="$folder/munged.pid" --seed-file="$folder/munge.seed"
await test -S "$folder/munge.socket"
start slurmctld -D
start slurmd -D -N "$host"
await is_idle
echo ready
cat >/dev/null
