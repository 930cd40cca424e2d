#!/usr/bin/env bash
# A real job array, of which one task is cancelled and requeued and another runs out of time, equals one process.
# Usage: tests/cli/with_slurm.sh tests/cli/slurm_test.sh PROGRAM
set -euo pipefail

depletion=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

run="Zoë's \$HOME \`run\` 100%"
jobs=$run.jobs

fail() {
    tail -n 20 "$jobs"/*.log || true
    echo "FAIL: $1" >&2
    exit 1
}
await() {
    for _ in {1..3000}; do
        if "$@"; then
            return
        fi
        sleep 0.2
    done
    fail "still waiting for: $*"
}
is_at_work() {
    grep -qs '^Expected time' "$jobs/task-$1.log"
}
queue_is_empty() {
    [[ -z $(squeue --noheader) ]]
}
# All but the times, and the threads.
numbers() {
    grep -vE '_seconds"|"threads"' "$1/results.json"
}

cat >settings.toml <<END
method = "umbrella"
q = 0.5
eta = 0.2
r = [1.0, 1.25]
replicas = 2
sweeps = 100000
seed = 7
threads = 1
END
"$depletion" slurm settings.toml --tasks 3 --out "$run" >submit.sh
sh submit.sh --array=%2 --mem-per-cpu=100M | tee submitted
array=$(sed -nE 's/.*the tasks as job ([0-9]+).*/\1/p' submitted)

await is_at_work 0
sleep 2
scontrol requeue "${array}_0"
await is_at_work 2
sleep 1
# What Slurm sends a minute before a job's time is up. The last task bears the number of the whole array.
scancel --batch --signal USR1 "${array}_2"
await queue_is_empty

grep -q 'CANCELLED.*REQUEUE' "$jobs/task-0.log" || fail "task 0 was not cancelled"
! grep -q Resuming "$jobs/task-1.log" || fail "task 1 was requeued with another"
for task in 0 2; do
    grep -qx "Resuming task-$task" "$jobs/task-$task.log" || fail "task $task did not resume"
    [[ $(grep -c '^Saved in' "$jobs/task-$task.log") == 2 ]] || fail "task $task did not save on the signal"
done
[[ -e $run/results.json ]] || fail "there is no merged run"

"$depletion" run settings.toml --threads 2 --out alone
diff <(numbers alone) <(numbers "$run") || fail "the results differ"
cmp alone/potential.csv "$run/potential.csv" || fail "the tables differ"
! sh submit.sh 2>again || fail "the script would overwrite the merged run"
grep -q 'is not empty' again || fail "the second submission does not say why it is refused"
echo "The merged shares equal one process."
