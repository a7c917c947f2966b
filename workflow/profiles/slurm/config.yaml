# snakemake --profile workflow/profiles/slurm, or ratelab run --profile slurm.
# Threads, memory and run time are set in the rules, and small jobs stay on the submitting machine.
executor: slurm
jobs: 50
local-cores: 2
latency-wait: 60
rerun-incomplete: true
# Most jobs take seconds, and the plugin would first wait 40.
slurm-init-seconds-before-status-checks: 5
# Add your site's settings here, or on the command line:
# default-resources:
#   slurm_partition: short
#   slurm_account: research
