# shellcheck disable=SC2154
set -eu

fail() {
    printf '%s\n' "$1" >&2
    exit 1
}

# Slurm starts the jobs in another folder.
absolute() {
    case $1 in
    /*) printf '%s\n' "$1" ;;
    *) printf '%s\n' "$PWD/${1#./}" ;;
    esac
}

command -v sbatch >/dev/null || fail "There is no sbatch here. Run this script on the cluster."
[ -x "$program" ] || program=depletion
program=$(command -v "${DEPLETION:-$program}") ||
    fail "There is no program depletion. Put it on the path, or set DEPLETION to its file."
program=$(absolute "$program")
run=$(absolute "$run")
[ -z "$(ls -A "$run" 2>/dev/null)" ] ||
    fail "$run is not empty. If it holds the merged run and that needs more sweeps, move it away first."

mkdir -p "$run.jobs"
cd "$run.jobs"
printf '%s# In %s tasks.\n' "$settings" "$tasks" >settings.new
if [ -e settings.toml ]; then
    differences=$(diff settings.toml settings.new | grep '^[<>]' | grep -v '^. sweeps = ' || true)
    [ -z "$differences" ] || fail "$PWD holds the jobs of another run (<) than this script's (>):
$differences"
    made=$(sed -n 's/^sweeps = //p' settings.toml)
    [ "$made" -le "$(sed -n 's/^sweeps = //p' settings.new)" ] || fail "$PWD holds jobs of more sweeps: $made."
fi
mv settings.new settings.toml

cat >work.sbatch <<'END'
#!/bin/sh
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --signal=B:USR1@60
#SBATCH --open-mode=append
# The set-up or, in an array, one task. Arguments: the program, and the number of tasks.
# It saves its work when Slurm ends it, and puts itself back in the queue a minute before its time is up.
set -u
program=$1
if [ -n "${SLURM_ARRAY_TASK_ID:-}" ]; then
    # The last task's own number is that of the whole array.
    job=${SLURM_ARRAY_JOB_ID:-}_$SLURM_ARRAY_TASK_ID
    folder=task-$SLURM_ARRAY_TASK_ID
    set -- --task "$SLURM_ARRAY_TASK_ID/$2" --set-up set-up
else
    job=${SLURM_JOB_ID:-}
    folder=set-up
    set -- --task set-up
fi
if [ -e "$folder/settings.toml" ]; then
    echo "Resuming $folder"
    set -- resume "$folder" --sweeps "$(sed -n 's/^sweeps = //p' settings.toml)"
else
    set -- run settings.toml "$@" --out "$folder"
fi

late=
"$program" "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" &
worker=$!
trap 'woken=yes; late=yes; kill -TERM "$worker"' USR1
trap 'woken=yes; kill -TERM "$worker"' TERM
woken=yes
while [ -n "$woken" ]; do
    woken=
    wait "$worker"
    status=$?
done
if [ -n "$late" ] && [ "$status" -ne 0 ]; then
    scontrol requeue "$job"
fi
exit "$status"
END

cat >merge.sbatch <<'END'
#!/bin/sh
#SBATCH --ntasks=1
#SBATCH --open-mode=append
# Arguments: the program, and the merged run's folder.
exec "$1" merge task-*/ --out "$2"
END

# Of the user's options, a dependency is the set-up's, and the array and the cores are the tasks'. All jobs get the rest.
after=
array=0-$((tasks - 1))
own_memory=${SBATCH_MEM_PER_NODE:-}${SBATCH_MEM_PER_CPU:-}${SBATCH_MEM_PER_GPU:-}
left=$#
while [ "$left" -gt 0 ]; do
    option=$1
    shift
    left=$((left - 1))
    case $option in
    -a | --array | -c | --cpus-per-task | -d | --dependency)
        [ "$left" -gt 0 ] || fail "$option needs a value."
        value=$1
        shift
        left=$((left - 1))
        ;;
    --*) value=${option#*=} ;;
    *) value=${option#-?} ;;
    esac
    case $option in
    -a* | --array | --array=*) case $value in %*) array=0-$((tasks - 1))$value ;; *) array=$value ;; esac ;;
    -c* | --cpus-per-task | --cpus-per-task=*) cores=$value ;;
    -d* | --dependency | --dependency=*) after=$value ;;
    *) set -- "$@" "$option" ;;
    esac
    # Slurm takes only one way of asking for memory.
    case $option in --mem | --mem=* | --mem-per*) own_memory=yes ;; esac
done
# Slurm would make arrays of the other two jobs as well.
unset SBATCH_ARRAY_INX

# Arguments: the memory, and those of sbatch.
submit() {
    memory=$1
    shift
    [ -z "$own_memory" ] || memory=
    answer=$(sbatch --parsable ${memory:+"--mem=$memory"} "$@")
    # "NUMBER" or "NUMBER;CLUSTER", among whatever the site prints.
    job=$(printf '%s\n' "$answer" | sed -n 's/^\([0-9][0-9]*\)\(;[^ ]*\)\{0,1\}$/\1/p' | tail -n 1)
    [ -n "$job" ] || fail "sbatch named no job. It said: $answer"
}

submit "$set_up_memory" --job-name=depletion-set-up --output=set-up.log ${after:+"--dependency=$after"} "$@" \
    work.sbatch "$program" "$tasks"
set_up=$job
# Whatever became of the earlier jobs: a task repeats a set-up that is missing, and the merge names missing shares.
# But a set-up that Slurm has dropped for the user's dependency must not let the tasks start.
outcome=afterany
[ -z "$after" ] || outcome=afterok
submit "$task_memory" --job-name=depletion-task --output=task-%a.log --dependency="$outcome:$set_up" \
    --array="$array" --cpus-per-task="$cores" "$@" work.sbatch "$program" "$tasks"
array=$job
submit "$merge_memory" --job-name=depletion-merge --output=merge.log --dependency="afterany:$array" "$@" \
    merge.sbatch "$program" "$run"
printf 'Submitted the set-up as job %s, the tasks as job %s, and the merge as job %s.\n' "$set_up" "$array" "$job"
printf 'Their logs are in %s, and the run will be in %s\n' "$PWD" "$run"
