include { flags ; phyloshift } from '../shell'

// Fits both models at the sites of one shard. Shards count from 1.
process PHYLOSHIFT_FIT_SITE {
    tag "${meta.id}:${shard}-of-${shards}"
    label 'process_low'

    input:
    tuple val(meta), path(labelled), val(shard), val(shards)
    val options

    output:
    tuple val(meta), path('*-of-*.json*'), emit: fits

    script:
    """
    ${phyloshift(task.ext.phyloshift)} fit-site ${labelled} --shard ${shard}/${shards} --threads ${task.cpus} \\
        ${flags(options)} ${task.ext.args ?: ''} --output ${shard}-of-${shards}.${labelled.extension}
    """

    stub:
    """
    touch ${shard}-of-${shards}.${labelled.extension}
    """
}
