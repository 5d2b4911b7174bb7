include { flags ; phyloshift } from '../shell'

// Roots each tree and gives every branch a group.
process PHYLOSHIFT_LABEL_TREE {
    tag "${meta.id}"
    label 'process_single'
    // The dataset is written anew on every run, so only its content can tell whether it changed.
    cache 'deep'

    input:
    tuple val(meta), path(dataset)
    val options

    output:
    tuple val(meta), path('labelled.json*'), emit: labelled
    tuple val(meta), path('labelled.nwk'), emit: newick, optional: true

    script:
    def export = dataset.extension == 'json' ? '--export labelled.nwk' : ''
    """
    ${phyloshift(task.ext.phyloshift)} label-tree ${dataset} ${flags(options)} ${task.ext.args ?: ''} \\
        ${export} --output labelled.${dataset.extension}
    """

    stub:
    """
    touch labelled.${dataset.extension}
    """
}
