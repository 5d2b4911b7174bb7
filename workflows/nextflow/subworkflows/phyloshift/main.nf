include { PHYLOSHIFT_VALIDATE   } from '../../modules/phyloshift/validate/main'
include { PHYLOSHIFT_LABEL_TREE } from '../../modules/phyloshift/label_tree/main'
include { PHYLOSHIFT_FIT_SITE   } from '../../modules/phyloshift/fit_site/main'
include { PHYLOSHIFT_MERGE      } from '../../modules/phyloshift/merge/main'
include { PHYLOSHIFT_FDR        } from '../../modules/phyloshift/fdr/main'
include { PHYLOSHIFT_REPORT     } from '../../modules/phyloshift/report/main'

// The whole analysis, once for each item of `inputs`.
workflow PHYLOSHIFT {
    take:
    inputs   // channel of [meta, [alignment: file, tree: file]] or [meta, [samplesheet: file]]
    settings // map of `shards` and any analysis settings of nextflow_schema.json; `traits` and a matrix file as files

    main:
    // A step is given its own settings alone, so that a change repeats no step before it.
    def reading = settings.subMap(['gene', 'prune', 'genetic_code', 'sequence_type', 'reference'])
    def labelling = settings.subMap(['groups', 'traits', 'trait_column', 'outgroup', 'midpoint', 'labelling', 'tag_attribute'])
    def fitting = settings.subMap(['matrix', 'min_count', 'bootstrap', 'seed'])
    def correction = settings.subMap(['method', 'alpha'])
    def shards = settings.shards as Integer

    PHYLOSHIFT_VALIDATE(inputs, reading)
    PHYLOSHIFT_LABEL_TREE(PHYLOSHIFT_VALIDATE.out.dataset, labelling)
    PHYLOSHIFT_FIT_SITE(
        PHYLOSHIFT_LABEL_TREE.out.labelled.flatMap { meta, file -> (1..shards).collect { shard -> [meta, file, shard, shards] } },
        fitting,
    )
    PHYLOSHIFT_MERGE(PHYLOSHIFT_FIT_SITE.out.fits.groupTuple(size: shards, sort: { file -> file.name }))
    PHYLOSHIFT_FDR(PHYLOSHIFT_MERGE.out.merged, correction)
    PHYLOSHIFT_REPORT(PHYLOSHIFT_FDR.out.results)

    dataset  = PHYLOSHIFT_VALIDATE.out.dataset
    labelled = PHYLOSHIFT_LABEL_TREE.out.labelled
    newick   = PHYLOSHIFT_LABEL_TREE.out.newick
    merged   = PHYLOSHIFT_MERGE.out.merged
    results  = PHYLOSHIFT_FDR.out.results
    report   = PHYLOSHIFT_REPORT.out.report

    emit:
    dataset
    labelled
    newick
    merged
    results
    report
}
