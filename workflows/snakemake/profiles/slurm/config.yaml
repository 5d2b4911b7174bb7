# For Snakemake 7. Later versions read config.v8+.yaml instead.
slurm: true
jobs: 100
latency-wait: 60
rerun-incomplete: true
show-failed-logs: true
max-status-checks-per-second: 1
