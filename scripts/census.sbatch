#!/bin/bash
# A census as a Slurm job array, and then its merge:
#
#   job=$(sbatch --parsable --array=1-16 census.sbatch 16 --range 4 --moves 5 --out run)
#   sbatch --dependency=afterany:${job%%;*} census.sbatch merge --out run
#
# The first argument is the number of shards, or "merge"; the rest go to
# `pequiv census`. The folder must be one that all nodes share. A shard that is
# killed resumes when it is submitted again, as in --array=3,7. Set PEQUIV if
# pequiv is not on the nodes' PATH. A shard uses every CPU that it is given.
#SBATCH --job-name=pequiv-census
#SBATCH --ntasks=1
#SBATCH --requeue
set -euo pipefail

shards=${1:?give the number of shards, or merge}
shift
if [ "$shards" = merge ]; then
	exec "${PEQUIV:-pequiv}" census --merge "$@"
fi
# Slurm sets the first only with -c, though it may give a whole core or node without.
threads=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}
exec "${PEQUIV:-pequiv}" census --shard "${SLURM_ARRAY_TASK_ID:?submit this with --array}/$shards" \
	--threads "$threads" "$@"
