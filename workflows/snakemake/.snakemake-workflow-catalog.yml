usage:
  mandatory-flags:
    desc: Set alignment or samplesheet in config/config.yaml, and have phyloshift on PATH.
  software-stack-deployment:
    conda: true
  report: false
