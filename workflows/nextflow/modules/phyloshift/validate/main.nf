include { flags ; phyloshift } from '../shell'

// Reads one gene into dataset.json, or a folder or a sample sheet into dataset.jsonl.
// The files are read where they are: a sheet's paths are relative to it, and staging would expand a `$` in a name.
process PHYLOSHIFT_VALIDATE {
    tag "${meta.id}"
    label 'process_single'
    // Nextflow cannot see the files that a sheet lists, nor a new phyloshift. Both show in this step's output.
    cache false

    input:
    tuple val(meta), val(files)
    val options

    output:
    tuple val(meta), path('dataset.json*'), emit: dataset

    script:
    def extension = isScan(files) ? 'jsonl' : 'json'
    """
    ${phyloshift(task.ext.phyloshift)} validate ${flags(files + options)} ${task.ext.args ?: ''} \\
        --output dataset.${extension}
    """

    stub:
    """
    touch dataset.${isScan(files) ? 'jsonl' : 'json'}
    """
}

def isScan(files) {
    return files.samplesheet != null || files.alignment.isDirectory()
}
