#!/usr/bin/env nextflow

// nextflow run main.nf --alignment H1.faa --tree H1.tree --groups Av,Hu -profile slurm
// nextflow_schema.json describes every parameter.

include { PHYLOSHIFT } from './subworkflows/phyloshift/main'
include { describeFailures ; publish ; refuseToReplace } from './utils/publish'
include { checkedSettings } from './utils/settings'

workflow {
    def settings = checkedSettings(params)
    def files = settings.subMap(['alignment', 'tree', 'samplesheet'])
    def outdir = file(settings.outdir, glob: false)
    def inputs = settings.values().findAll { value -> value instanceof Path }
    refuseToReplace(inputs, outdir)

    PHYLOSHIFT(channel.of([[id: 'all'], files]), settings)

    // A scan has no Newick file, so the join keeps its bundles, which are large, in the work folder.
    def stepsOfOneGene = PHYLOSHIFT.out.newick.join(PHYLOSHIFT.out.dataset).join(PHYLOSHIFT.out.labelled).join(PHYLOSHIFT.out.merged)

    PHYLOSHIFT.out.results
        .join(PHYLOSHIFT.out.report)
        .join(stepsOfOneGene, remainder: true)
        .filter { outputs -> outputs[1] != null }
        .subscribe { outputs ->
            publish(outputs.tail().findAll { output -> output != null }, outdir, inputs)
            log.info("The results are in ${outdir}")
            // Raised inside an included function, the error would lose its message on the way here.
            def failures = describeFailures(outputs[1], outdir)
            if (failures) {
                error(failures)
            }
        }
}
