include { flags ; phyloshift } from '../shell'

// Corrects for multiple tests. The folder holds results.csv, and results.json or a scan's genes.csv, scan.json and genes/.
process PHYLOSHIFT_FDR {
    tag "${meta.id}"
    label 'process_single'

    input:
    tuple val(meta), path(merged)
    val options

    output:
    tuple val(meta), path('results'), emit: results

    script:
    def destination = merged.extension == 'json' ? '--output results/results.json' : '--outdir results'
    """
    ${phyloshift(task.ext.phyloshift)} fdr ${merged} ${flags(options)} ${task.ext.args ?: ''} ${destination}
    """

    stub:
    """
    mkdir results
    touch results/results.csv
    """
}
