# README.md in this folder says how to give the settings. Paths are relative to the folder where Snakemake runs.

# One gene, or a folder of alignments and one species tree:
# alignment: H1.faa
# tree: H1.tree

# Or many genes:
# samplesheet: samples.csv

# groups: [Av, Hu]
# bootstrap: 1000
# shards: 16
# partition: short

outdir: phyloshift-results
