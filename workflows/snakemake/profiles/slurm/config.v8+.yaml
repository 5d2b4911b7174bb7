# Needs snakemake-executor-plugin-slurm.
executor: slurm
jobs: 100
latency-wait: 60
rerun-incomplete: true
show-failed-logs: true
