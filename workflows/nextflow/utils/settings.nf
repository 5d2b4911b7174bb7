// Checks the parameters against nextflow_schema.json. It needs no plugin, so it works on a cluster with no network.

// The parameters that have a value, each converted to its type, and those that name files as absolute paths.
def checkedSettings(given) {
    def schema = new groovy.json.JsonSlurper().parseText(projectDir.resolve('nextflow_schema.json').text)
    def rules = schema['$defs'].values().collectEntries { group -> group.properties }
    def settings = given
        .findAll { _name, value -> value != null }
        .collectEntries { name, value ->
            if (!rules.containsKey(name)) {
                error("There is no parameter --${name}.\nThe parameters are: ${rules.keySet().join(', ')}.")
            }
            [name, checked(name, value, rules[name])]
        }
    if (settings.containsKey('alignment') == settings.containsKey('samplesheet')) {
        error('Give either --alignment or --samplesheet.\nTo try the example, add -profile test.')
    }
    if (settings.matrix && !(settings.matrix.toLowerCase() in rules.matrix.examples)) {
        settings.matrix = existingFile('matrix', settings.matrix)
    }
    return settings
}

def checked(name, value, rule) {
    def typed = [rule.type].flatten().collect { type -> converted(value, type) }.find { result -> result != null }
    if (typed == null && value instanceof Number && 'string' in [rule.type].flatten()) {
        error("Nextflow read --${name} as the number ${value}, which may not be what was typed.\nGive it in quotes in a -params-file.")
    }
    if (typed == null || !isAllowed(typed, rule)) {
        error("--${name} cannot be ${value}.\n${rule.description}")
    }
    return rule.exists ? existingFile(name, typed) : typed
}

// The value as `type`, or null. From the command line, newer Nextflows pass numbers and truth values as text.
def converted(value, type) {
    def text = value.toString()
    if (type == 'integer') {
        return text.isLong() ? text.toLong() : null
    }
    if (type == 'number') {
        return text.isBigDecimal() ? text.toBigDecimal() : null
    }
    if (type == 'boolean') {
        return text.toLowerCase() in ['true', 'false'] ? text.toBoolean() : null
    }
    if (type == 'array') {
        return value instanceof List ? value : null
    }
    return value instanceof CharSequence ? text : null
}

def isAllowed(value, rule) {
    def tests = [
        rule['enum'] == null || value in rule['enum'],
        rule.pattern == null || value ==~ rule.pattern,
        rule.minimum == null || value >= rule.minimum,
        rule.exclusiveMinimum == null || value > rule.exclusiveMinimum,
        rule.maximum == null || value <= rule.maximum,
    ]
    return tests.every()
}

def existingFile(name, path) {
    def found = file(path, glob: false)
    if (!found.exists()) {
        error("Cannot read ${path}, given as --${name}: there is no such file.\nCheck the path.")
    }
    return found
}
