SHARDS = config["shards"]

DATASET = work(f"dataset.{EXTENSION}")
LABELLED = work(f"labelled.{EXTENSION}")
NEWICK = work("labelled.nwk")
# merge reads a whole folder, so each number of shards has its own.
FITS = work(f"fits-{SHARDS}", f"{{shard}}-of-{SHARDS}.{EXTENSION}")
MERGED = work(f"merged.{EXTENSION}")


rule validate:
    input:
        plain_files(READING),
    output:
        DATASET,
    params:
        phyloshift=phyloshift,
        flags=flags(READING),
        digest=digest(READING),
        version=version,
    log:
        work("logs", "validate.log"),
    retries: config["retries"]
    resources:
        **job_resources(),
    conda:
        "../envs/node.yaml"
    shell:
        "{params.phyloshift:q} validate {params.flags:q} --output {output:q} 2>&1 | tee {log:q}"


rule label_tree:
    input:
        dataset=DATASET,
        traits=plain_files(LABELLING),
    output:
        labelled=LABELLED,
        newick=[] if IS_SCAN else NEWICK,
    params:
        phyloshift=phyloshift,
        flags=flags(LABELLING),
        digest=digest(LABELLING),
        export=lambda wildcards, output: [] if IS_SCAN else ["--export", output.newick],
    log:
        work("logs", "label_tree.log"),
    retries: config["retries"]
    resources:
        **job_resources(),
    conda:
        "../envs/node.yaml"
    shell:
        "{params.phyloshift:q} label-tree {input.dataset:q} {params.flags:q} {params.export:q}"
        " --output {output.labelled:q} 2>&1 | tee {log:q}"


rule fit_site:
    input:
        labelled=LABELLED,
        matrix=plain_files(FITTING),
    output:
        FITS,
    wildcard_constraints:
        shard="[0-9]+",
    params:
        phyloshift=phyloshift,
        flags=flags(FITTING),
        digest=digest(FITTING),
        shards=SHARDS,
    log:
        work("logs", f"fit_site.{{shard}}-of-{SHARDS}.log"),
    threads: config["threads"]
    retries: config["retries"]
    resources:
        **job_resources(),
    conda:
        "../envs/node.yaml"
    shell:
        "{params.phyloshift:q} fit-site {input.labelled:q} --shard {wildcards.shard}/{params.shards}"
        " --threads {threads} {params.flags:q} --output {output:q} 2>&1 | tee {log:q}"


rule merge:
    input:
        expand(FITS, shard=range(1, SHARDS + 1)),
    output:
        MERGED,
    params:
        phyloshift=phyloshift,
        folder=lambda wildcards, input: os.path.dirname(input[0]),
    log:
        work("logs", "merge.log"),
    retries: config["retries"]
    resources:
        **job_resources(),
    conda:
        "../envs/node.yaml"
    shell:
        "{params.phyloshift:q} merge {params.folder:q} --output {output:q} 2>&1 | tee {log:q}"


rule fdr:
    input:
        MERGED,
    output:
        directory(work("results")),
    params:
        phyloshift=phyloshift,
        flags=flags(CORRECTION),
        destination=lambda wildcards, output: (
            ["--outdir", output[0]] if IS_SCAN else ["--output", os.path.join(output[0], "results.json")]
        ),
    log:
        work("logs", "fdr.log"),
    retries: config["retries"]
    resources:
        **job_resources(),
    conda:
        "../envs/node.yaml"
    shell:
        "{params.phyloshift:q} fdr {input:q} {params.flags:q} {params.destination:q} 2>&1 | tee {log:q}"


rule report:
    input:
        rules.fdr.output,
    output:
        directory(work("report")),
    params:
        phyloshift=phyloshift,
        summary="scan.json" if IS_SCAN else "results.json",
    log:
        work("logs", "report.log"),
    retries: config["retries"]
    resources:
        **job_resources(),
    conda:
        "../envs/node.yaml"
    shell:
        "{params.phyloshift:q} report {input:q}/{params.summary} --output {output:q}/report.html 2>&1 | tee {log:q}"
