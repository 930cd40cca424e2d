#!/bin/sh
# Stands in for sbatch: it notes its arguments, runs the job at once, and prints its number among a site's banners.
echo "$*" >>submitted
tasks=none
while [ "${1#--}" != "$1" ]; do
    case $1 in --array=*) tasks=$(seq 0 "$(echo "${1#*0-}" | cut -d% -f1)") ;; esac
    shift
done
for task in $tasks; do
    SLURM_ARRAY_TASK_ID=${task#none} sh "$@" >&2
done
echo "Welcome. 3 of 4 nodes are up."
echo "$(wc -l <submitted);cluster"
echo "2027 hours are left"
