#!/usr/bin/env bash
# Runs a command beside a private Slurm of one node, which listens on loopback only and ends with the command.
# The exit status is 77 if there can be none here.
# Usage: tests/cli/with_slurm.sh COMMAND...
set -euo pipefail
PATH=$PATH:/usr/sbin

skip() {
    echo "Skipped: $1"
    exit 77
}
for program in munged slurmctld slurmd sbatch; do
    command -v $program >/dev/null || skip "there is no $program. Debian has it in munge, slurmctld, slurmd or slurm-client."
done

# Slurm listens either everywhere or at the address of the host's name.
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }' || true)
if [[ $address != 127.* ]]; then
    if [[ $(hostname) == localhost ]] || ! unshare --uts true 2>/dev/null; then
        skip "this host's name does not stand for a loopback address."
    fi
    exec unshare --uts sh -c 'hostname localhost && exec "$@"' sh "$0" "$@"
fi

cluster=$(mktemp -d)
chmod 755 "$cluster"
daemons=()
finish() {
    local status=$?
    ((status == 0)) || tail -n 30 "$cluster"/*.log || true
    timeout 5 scancel --user "$(id -un)" 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$cluster"
}
export SLURM_CONF=$cluster/slurm.conf
trap finish EXIT

# Below the range that the kernel hands out.
port=$((20000 + RANDOM % 10000))
mkdir "$cluster"/{state,spool}
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$(hostname -s)($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$cluster/munge.socket,cred_expire=10
StateSaveLocation=$cluster/state
SlurmdSpoolDir=$cluster/spool
SlurmctldPidFile=$cluster/slurmctld.pid
SlurmdPidFile=$cluster/slurmd.pid
ProctrackType=proctrack/linuxproc
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeHostname=$(hostname -s) NodeAddr=$address CPUs=2 RealMemory=4000
PartitionName=long Nodes=node Default=YES State=UP
END

await() {
    for _ in {1..60}; do
        if "$@" >/dev/null 2>&1; then
            return
        fi
        sleep 0.5
    done
    echo "Slurm did not start: $*" >&2
    exit 1
}
node_is_idle() {
    [[ $(sinfo --noheader --format %t) == idle ]]
}

mungekey --create --keyfile "$cluster/munge.key"
munged --foreground --force --key-file "$cluster/munge.key" --socket "$cluster/munge.socket" \
    --pid-file "$cluster/munge.pid" --seed-file "$cluster/munge.seed" &>"$cluster/munge.log" &
daemons+=($!)
await munge --no-input --socket "$cluster/munge.socket"
slurmctld -D &>"$cluster/slurmctld.log" &
daemons+=($!)
slurmd -D -N node &>"$cluster/slurmd.log" &
daemons+=($!)
await node_is_idle

"$@"
