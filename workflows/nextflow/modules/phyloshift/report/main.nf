include { phyloshift } from '../shell'

// Draws a folder of results. The new folder holds report.html, its figures and a scan's pages for single genes.
process PHYLOSHIFT_REPORT {
    tag "${meta.id}"
    label 'process_single'

    input:
    tuple val(meta), path(results, stageAs: 'results')

    output:
    tuple val(meta), path('report'), emit: report

    script:
    """
    if [[ -e results/scan.json ]]; then summary=results/scan.json; else summary=results/results.json; fi
    ${phyloshift(task.ext.phyloshift)} report \$summary ${task.ext.args ?: ''} --output report/report.html
    """

    stub:
    """
    mkdir report
    touch report/report.html
    """
}
