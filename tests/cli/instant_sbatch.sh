#!/bin/sh
# Stands in for sbatch: it notes its arguments, runs the job at once, and prints its number.
echo "$*" >>submitted
tasks=none
while [ "${1#--}" != "$1" ]; do
    case $1 in --array=*) tasks=$(seq 0 "${1#*0-}") ;; esac
    shift
done
for task in $tasks; do
    SLURM_ARRAY_TASK_ID=${task#none} sh "$@" >&2
done
wc -l <submitted
