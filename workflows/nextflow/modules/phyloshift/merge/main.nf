include { phyloshift } from '../shell'

// Joins the shards, and refuses gaps and conflicts.
process PHYLOSHIFT_MERGE {
    tag "${meta.id}"
    label 'process_single'

    input:
    tuple val(meta), path(fits, stageAs: 'fits/*', arity: '1..*')

    output:
    tuple val(meta), path('merged.json*'), emit: merged

    script:
    """
    ${phyloshift(task.ext.phyloshift)} merge fits ${task.ext.args ?: ''} --output merged.${fits[0].extension}
    """

    stub:
    """
    touch merged.${fits[0].extension}
    """
}
