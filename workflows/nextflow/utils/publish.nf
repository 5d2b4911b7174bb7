// Copies the results out. `publishDir` copies in the background and is abandoned when the run ends in an error,
// as a scan with a failed gene must; and it would replace a folder named genes/ with all that a user keeps there.

def publish(outputs, outdir, inputs) {
    removeEarlierResults(outdir)
    // A user may edit labelled.nwk where it lies, and run again on it.
    outputs
        .findAll { output -> !isAmong(outdir.resolve(output.name), inputs) || output.isDirectory() }
        .each { output -> output.isDirectory() ? copyContents(output, outdir) : copy(output, outdir.resolve(output.name)) }
}

def conclusionsIn(folder) {
    def names = ['merged.json', 'results.json', 'results.csv', 'scan.json', 'genes.csv', 'report.html', 'sites.svg', 'tree.svg']
    return names.collect { name -> folder.resolve(name) }
}

def isAmong(path, inputs) {
    return path.exists() && inputs.any { input -> input.toRealPath() == path.toRealPath() }
}

def refuseToReplace(inputs, outdir) {
    def replaced = conclusionsIn(outdir).find { path -> isAmong(path, inputs) }
    if (replaced != null) {
        error("${replaced} is an input, and the results would replace it.\nChoose another --outdir.")
    }
}

// A page left from an earlier scan would show findings that this one does not make.
def removeEarlierResults(outdir) {
    def genes = genesIn(outdir)
        .findAll { gene -> gene.folder ==~ /\w[\w.-]*/ }
        .collect { gene -> outdir.resolve('genes').resolve(gene.folder) }
    def earlier = [outdir].plus(genes).collectMany { folder -> conclusionsIn(folder) }
    // With no scan beside it, a genes.csv is the user's own.
    earlier.findAll { path -> genes || path.name != 'genes.csv' }.each { path -> path.delete() }
    genes.each { folder -> folder.delete() }
}

def copyContents(folder, destination) {
    folder.eachFileRecurse { entry ->
        if (entry.isFile()) {
            copy(entry, destination.resolve(folder.relativize(entry)))
        }
    }
}

// By way of another name, so that an interrupted copy does not look finished.
def copy(source, destination) {
    destination.parent.mkdirs()
    source.copyTo(destination.resolveSibling(".${destination.name}.tmp")).moveTo(destination)
}

def genesIn(folder) {
    def scan = folder.resolve('scan.json')
    return scan.exists() ? new groovy.json.JsonSlurper().parseText(scan.getText('UTF-8')).genes : []
}

// What to say of a scan's failed genes, or null if there are none.
def describeFailures(results, outdir) {
    def genes = genesIn(results)
    def failed = genes.findAll { gene -> gene.status == 'failed' }
    if (!failed) {
        return null
    }
    def names = failed.take(10).collect { gene -> gene.gene }.join(', ') + (failed.size() > 10 ? ', ...' : '')
    return "${failed.size()} of ${genes.size()} genes could not be analysed: ${names}\nThe others are finished. ${outdir.resolve('genes.csv')} gives the reasons."
}
