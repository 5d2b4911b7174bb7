// How the modules write a command line. Every name and path of a user's passes through `quote`.

def quote(text) {
    return "'" + text.toString().replace("'", "'\\''") + "'"
}

// [min_count: 2, prune: true, gene: null] gives '--min-count=2' '--prune'. With `=`, a value may start with a dash.
def flags(options) {
    return options
        .findAll { _name, value -> !(value in [null, false, [], '']) }
        .collect { name, value ->
            def flag = '--' + name.replace('_', '-')
            def text = value instanceof List ? value.join(',') : value
            quote(value == true ? flag : "${flag}=${text}")
        }
        .join(' ')
}

// The command given, as a path or a list of words; else that of the package around this file; else the one on PATH.
def phyloshift(command) {
    def packaged = moduleDir.resolve('../../../../bin/phyloshift.js').normalize()
    def words = command ?: (packaged.exists() ? ['node', packaged] : 'phyloshift')
    return (words instanceof List ? words : [words]).collect { word -> quote(word) }.join(' ')
}
