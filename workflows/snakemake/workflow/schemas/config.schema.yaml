$schema: https://json-schema.org/draft/2020-12/schema
description: An analysis setting that is not given takes the default of the step that uses it.
type: object
additionalProperties: false
properties:
  # Input
  alignment:
    type: string
    description: An alignment, or a folder of alignments that share one species tree.
  tree:
    type: string
    description: The tree, with branch lengths.
  samplesheet:
    type: string
    description: A CSV of genes, with the columns gene, alignment, tree and optionally traits.
  gene:
    type: string
    description: The name of a single gene. The default is the alignment's base name.
  prune:
    type: boolean
    description: Analyse the sequences that the alignment and the tree share.
  genetic_code:
    type: integer
    description: The number of NCBI's translation table, for codons.
    minimum: 1
  sequence_type:
    type: string
    description: 'What the alignment holds: protein or codon.'
    enum: [protein, codon]
  reference:
    type: string
    description: The sequence by which to number the sites.

  # Groups
  groups:
    type: [string, array]
    description: The groups to compare, as a list or separated by commas. The first is the root's.
    items: { type: string }
  traits:
    type: string
    description: A table that gives each tip its group.
  trait_column:
    type: string
    description: The column of the table that holds the groups.
  outgroup:
    type: [string, array]
    description: The tips on which to root the tree, as a list or separated by commas.
    items: { type: string }
  midpoint:
    type: boolean
    description: Root the tree at its midpoint.
  labelling:
    type: string
    description: 'How inner branches get their groups: parsimony or clades.'
    enum: [parsimony, clades]
  tag_attribute:
    type: string
    description: The attribute of the tree's annotations that holds the groups.

  # Analysis
  matrix:
    type: string
    description: 'The exchangeabilities: wag-tdg09, wag, lg, jtt or a PAML .dat file.'
  min_count:
    type: integer
    description: How often a residue must occur at a site to have a frequency of its own; at least 1.
    minimum: 1
  bootstrap:
    type: integer
    description: The number of parametric bootstrap replicates for each site; 0 for none.
    minimum: 0
  seed:
    type: integer
    description: The seed of the bootstrap, a whole number.
    minimum: 0
  method:
    type: string
    description: 'The correction for multiple tests: bh, by, holm or tdg09.'
    enum: [bh, by, holm, tdg09]
  alpha:
    type: number
    description: The largest q that counts as significant, above 0 and at most 1.
    exclusiveMinimum: 0
    maximum: 1

  # Jobs
  outdir:
    type: string
    description: The folder for the results.
    default: phyloshift-results
  shards:
    type: integer
    description: The number of fit-site jobs, at least 1. It does not change the results.
    minimum: 1
    default: 16
  threads:
    type: integer
    description: The CPUs for each fit-site job, at least 1.
    minimum: 1
    default: 1
  memory_mb:
    type: integer
    description: The megabytes of memory for a cluster job's first attempt.
    minimum: 1
    default: 2048
  minutes:
    type: integer
    description: The time limit of a cluster job's first attempt, in minutes.
    minimum: 1
    default: 240
  retries:
    type: integer
    description: How many times to try a killed job again, with more memory and time.
    minimum: 0
    default: 2
  partition:
    type: string
    description: The SLURM partition, in letters, digits and _ . , -
    pattern: '^[A-Za-z0-9_][A-Za-z0-9_.,-]*$'
  account:
    type: string
    description: The SLURM account, in letters, digits and _ . , -
    pattern: '^[A-Za-z0-9_][A-Za-z0-9_.,-]*$'
  phyloshift:
    type: [string, array]
    description: The command that jobs run, as a path or a list of words. The default is the package's own, or else the one on PATH.
    items: { type: string }
  work_dir:
    type: string
    description: The folder for the files between steps. Snakemake writes it into shell commands, so it may hold only letters, digits and _ . / + -
    default: phyloshift-work
    pattern: '^[\w./][\w./+-]*$'
